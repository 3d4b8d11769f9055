/* Algebraic identities and constant folding must respect signed zero, NaN and the rounding mode. */
/* { dg-do run } */
/* { dg-options "-frounding-math" } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <fenv.h>
#include <math.h>
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA void step(void) {}
NOIPA double plus_zero(double x) { return x + 0.0; }
NOIPA double minus_self(double x) {
  double y = x;
  return x - y;
}
NOIPA double zeros(int c) {
  double z = 0.0;
  if (c) {
    step();
    z = -0.0;
  }
  return z;
}
NOIPA double third(int c, double y) {
  double x = 1.0;
  if (c) {
    step();
    x = y;
  }
  return x / 3.0; /* Constant on one incoming edge.  */
}

int main(void) {
  if (signbit(plus_zero(-0.0)) || !isnan(minus_self(INFINITY)) || signbit(zeros(0)) ||
      !signbit(zeros(1)))
    abort();
  fesetround(FE_UPWARD);
  if (third(0, 0.0) != 0x1.5555555555556p-2) abort();
  return 0;
}
