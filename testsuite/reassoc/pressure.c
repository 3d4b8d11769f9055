/* A common part is not kept across a call that leaves it no register. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=reassoc -fdump-tree-optimized -ffast-math" } */
/* { dg-flag-sets "-O2 -fno-tree-reassoc -DBY_COST" "-O2 -fno-tree-reassoc -fplugin-arg-redelim-force" } */
#include <assert.h>

double x, y, z;

__attribute__((noipa)) void call(void) {}

__attribute__((noipa)) void far_apart(double a, double b, double c, double d, int branch) {
  x = a + c + b;
  call();
  if (branch) y = b + d + a;
  z = a / b;
}

/* Here the common part takes the place of a and b. */
__attribute__((noipa)) void in_their_place(double a, double b, double c, double d, int branch) {
  x = a + c + b;
  call();
  if (branch) y = b + d + a;
}

int main(void) {
  far_apart(1, 10, 100, 1000, 1);
  assert(x == 111 && y == 1011);
  in_their_place(2, 10, 100, 1000, 1);
  assert(x == 112 && y == 1012);
  return 0;
}

/* { dg-final { with-flags force { scan-dump reassoc {regrouped} far_apart } } } */
/* { dg-final { with-flags BY_COST { on-target x86_64-* { scan-dump reassoc {no register} far_apart } } } } */
/* { dg-final { scan-dump reassoc {regrouped} in_their_place } } */
