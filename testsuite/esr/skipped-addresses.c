/* The stores that a condition skips may lie below address zero, or wrap around. The check for
   overlap must still see the one that is made. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr -fplugin-arg-redelim-force -no-pie" } */
#include <assert.h>

enum { N = 1000, MIDDLE = 500 };
double in[N + 1], out[N];
char mask[N] = {[MIDDLE] = 1};

__attribute__((noipa)) void scatter(long n, long stride, const char *restrict wanted,
                                    const double *a, double *b, double *restrict c) {
  for (long i = 0; i < n; i++) {
    c[i] = 1 / a[i] + 1 / a[i + 1];
    if (wanted[i]) b[(i - MIDDLE) * stride] = c[i];
  }
}
/* { dg-final { scan-dump esr {^chosen: } scatter } } */

int main(void) {
  for (int shift = 0; shift < 60; shift++) {
    for (int i = 0; i <= N; i++) in[i] = 1;
    scatter(N, 1L << shift, mask, in, in + MIDDLE + 1, out);
    assert(out[MIDDLE + 1] == 1.5);
  }
  return 0;
}
