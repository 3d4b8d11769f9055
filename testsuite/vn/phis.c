/* Phis are congruent only in one block, with equal arguments on each edge. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
/* { dg-additional-options "-fno-ssa-phiopt -fno-thread-jumps" } */
#include <assert.h>

volatile int sink;

__attribute__((noipa)) int same(int a, int b, int branch) {
  int x = a, y = a;
  if (branch) sink = 0, x = b, y = b;
  return x - y;
}

__attribute__((noipa)) int crossed(int a, int b, int branch) {
  int x = a, y = b;
  if (branch) sink = 0, x = b, y = a;
  return x - y;
}

__attribute__((noipa)) int two_joins(int a, int b, int first, int second) {
  int x = a, y = a;
  if (first) sink = 0, x = b;
  if (second) sink = 0, y = b;
  return x - y;
}

int main(void) {
  assert(same(1, 5, 0) == 0 && same(1, 5, 1) == 0);
  assert(crossed(1, 5, 0) == -4 && crossed(1, 5, 1) == 4);
  assert(two_joins(1, 5, 1, 0) == 4 && two_joins(1, 5, 0, 1) == -4);
  return 0;
}

/* { dg-final { scan-dump vn {removed operation .*; it is 0} same } } */
/* { dg-final { scan-dump-not vn {removed (?:phi|operation)} crossed } } */
/* { dg-final { scan-dump-not vn {removed (?:phi|operation)} two_joins } } */
