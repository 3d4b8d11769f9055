/* A math call that sets errno cannot be replaced by the result from the previous iteration. */
/* { dg-do run } */
/* { dg-options "-fmath-errno" } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA int f(double *restrict out, const double *restrict a, int n) {
  int errors = 0;
  for (int i = 0; i < n; i++) {
    errno = 0;
    out[i] = log(a[i]) + log(a[i + 1]);
    errors += errno == EDOM;
  }
  return errors;
}

int main(void) {
  double a[5] = {1, 2, -1, 3, 4}, out[4];
  if (f(out, a, 4) != 2) abort();
  return 0;
}
