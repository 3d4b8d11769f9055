/* A total in memory is not stored after the loop if the loop may since have reused its storage. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
#include <assert.h>
#include <stdlib.h>

enum { N = 300 };
double a[N];

__attribute__((noipa)) void smooth(double *out, long *total, int n) {
  for (int i = 1; i < n; i++) {
    *total += i;
    out[i] = a[i] / 3 + a[i - 1] / 3;
  }
}
/* { dg-final { scan-dump esr {^chosen: } smooth } } */

int main(void) {
  double *out = calloc(N, sizeof(double));
  for (int i = 0; i < N; i++) a[i] = 3;
  smooth(out, (long *)&out[N - 1], N);
  assert(out[N - 1] == 2);
  return 0;
}
