/* Constants and identities, but none that NaNs, signed zeros or the rounding mode would break. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
/* { dg-flag-sets "-O2 -fno-rounding-math" "-O2 -frounding-math" } */
#include <assert.h>
#include <fenv.h>
#include <math.h>

volatile int sink;
volatile double real_sink;

__attribute__((noipa)) int constants(int *p, int a) {
  *p = 6;
  return (*p * 7 - 42) * a;
}

__attribute__((noipa)) int cancels(int *p, int a, int b) {
  *p = a + b;
  return *p - b;
}

__attribute__((noipa)) int offsets(int *p, int a) {
  sink = a + 3;
  *p = a + 1;
  return *p + 2;
}

__attribute__((noipa)) int mirrored(int a, int b) {
  sink = a < b;
  return b > a;
}

__attribute__((noipa)) double minus_itself(double *p, double x) {
  *p = x;
  return *p - x;
}

__attribute__((noipa)) double plus_zero(double *p, double x) {
  *p = 0.0;
  return x + *p;
}

__attribute__((noipa)) double two_modes(double x) {
  real_sink = x / 3;
  fesetround(FE_UPWARD);
  return x / 3;
}

int main(void) {
  int cell;
  double real;
  assert(constants(&cell, 9) == 0 && cancels(&cell, 4, 5) == 4 && offsets(&cell, 1) == 4);
  assert(mirrored(1, 2) && !mirrored(2, 1));
  assert(isnan(minus_itself(&real, INFINITY)) && !signbit(plus_zero(&real, -0.0)));
  double up = two_modes(1);
  assert(up >= real_sink);
  return 0;
}

/* { dg-final { scan-dump-times vn {removed operation .*it is 0} 2 constants } } */
/* { dg-final { scan-dump vn {removed operation .*it is a_} cancels } } */
/* { dg-final { scan-dump-times vn {removed operation} 1 offsets } } */
/* { dg-final { scan-dump vn {removed operation .* [<>] } mirrored } } */
/* { dg-final { scan-dump-not vn {removed operation} minus_itself } } */
/* { dg-final { scan-dump-not vn {removed operation} plus_zero } } */
/* { dg-final { with-flags -fno-rounding-math { scan-dump vn {removed operation} two_modes } } } */
/* { dg-final { with-flags -frounding-math { scan-dump-not vn {removed operation} two_modes } } } */
