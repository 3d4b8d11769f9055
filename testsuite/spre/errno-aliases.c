/* A math call runs again once errno has been cleared through a pointer of another type. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre" } */
#include <assert.h>
#include <errno.h>
#include <math.h>

__attribute__((noipa)) int failures(double x, const char *wanted, int n, double *out,
                                    unsigned *code) {
  int count = 0;
  for (int i = 0; i < n; i++) {
    if (wanted[i]) out[i] = log(x);
    count += errno != 0;
    *code = 0;
  }
  return count;
}

__attribute__((noipa)) void pixels(double x, const char *wanted, int n, unsigned char *out) {
  for (int i = 0; i < n; i++)
    if (wanted[i]) out[i] = (unsigned char)log(x);
}

int main(void) {
  double out[3];
  unsigned char bytes[3];
  assert(failures(-1, "\1\1\1", 3, out, (unsigned *)&errno) == 3);
  pixels(8, "\1\1\1", 3, bytes);
  assert(bytes[2] == 2);
  return 0;
}

/* { dg-final { scan-dump-not spre {reuses .*log} failures } } */
/* { dg-final { scan-dump spre {reuses .*log} pixels } } */
