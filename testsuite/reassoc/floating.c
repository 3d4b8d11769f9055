/* Floating sums are regrouped only with -fassociative-math. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=reassoc -fdump-tree-optimized -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-O2 -fno-fast-math" "-O2 -ffast-math -fno-tree-reassoc" } */
#include <assert.h>

double x, y;

__attribute__((noipa)) void sums(double a, double b, double c, double d) {
  x = a + c + b;
  y = b + d + a;
}

int main(void) {
  sums(1, 10, 100, 1000);
  assert(x == 111 && y == 1011);
#ifndef __FAST_MATH__
  sums(0x1p60, 1, -0x1p60, 2);
  assert(x == 1);
#endif
  return 0;
}

/* { dg-final { with-flags -fno-fast-math { scan-dump-not reassoc {regrouped} sums } } } */
/* { dg-final { with-flags -ffast-math { scan-dump reassoc {4 operations become 3} sums } } } */
