/* Speculated floating-point arithmetic or conversion raises exceptions the program never raised. */
/* { dg-do run } */
/* { dg-options "-frounding-math -ftrapping-math" } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <fenv.h>
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA void f(double *out, int *whole, const char *use, double x, double y, int n) {
  for (int i = 0; i < n; i++)
    if (use[i]) {
      out[i] = x / y;
      whole[i] = (int)x;
    }
}

int main(void) {
  double out[3];
  int whole[3];
  feclearexcept(FE_ALL_EXCEPT);
  f(out, whole, "\0\0\0", 1e300, 0.0, 3);
  if (fetestexcept(FE_DIVBYZERO | FE_INVALID)) abort();
  f(out, whole, "\0\1\0", 6.0, 2.0, 3);
  if (out[1] != 3.0 || whole[1] != 6) abort();
  return 0;
}
