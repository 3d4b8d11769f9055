/* A cycle that has not settled at the limit keeps none of its optimistic results. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
/* { dg-additional-options "-fplugin-arg-redelim-vn-iterations=2" } */
#include <assert.h>

__attribute__((noipa)) unsigned delayed(unsigned seed, int n) {
  unsigned a0 = seed, a1 = seed, a2 = seed, b0 = seed, b1 = seed, b2 = seed, sum = 0;
  for (int i = 0; i < n; i++) {
    sum += a0 ^ b0;
    a0 = a1, a1 = a2, a2 = a2 * 3;
    b0 = b1, b1 = b2, b2 = b2 * 5;
  }
  return sum;
}

int main(void) {
  assert(delayed(1, 3) == 0 && delayed(1, 4) == 6);
  return 0;
}

/* { dg-final { scan-dump vn {no fixed point after 2 iterations} delayed } } */
/* { dg-final { scan-dump-not vn {removed phi} delayed } } */
/* { dg-final { scan-remark {did not settle} } } */
