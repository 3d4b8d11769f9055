/* A value computed on every path goes, though no copy dominates; one missing path keeps it. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
/* { dg-additional-options "-fno-tree-cselim -fno-thread-jumps" } */
#include <assert.h>

volatile int sink, other;

__attribute__((noipa)) int both_arms(int a, int b, int branch) {
  if (branch)
    sink = a / b;
  else
    other = a / b;
  return a / b; /* { dg-remark "on every path" } */
}

__attribute__((noipa)) int three_arms(int a, int b, int way, int n) {
  if (way == 0)
    sink = a / b;
  else if (way > 0)
    other = a / b;
  else
    sink = -(a / b);
  for (int i = 0; i < n; i++) other = i;
  return a / b;
}

__attribute__((noipa)) int one_arm(int a, int b, int branch) {
  if (branch) sink = a / b;
  return a / b;
}

__attribute__((noipa)) int stored_on_both(int *p, int a, int b, int branch, long *log) {
  if (branch)
    *p = a, log[0] = 1;
  else
    *p = b, log[1] = 2;
  return *p;
}

int main(void) {
  int cell;
  long log[2];
  for (int way = -1; way < 2; way++) {
    assert(both_arms(17, 5, way) == 3 && three_arms(17, 5, way, 2) == 3);
    assert(one_arm(17, 5, way) == 3 && stored_on_both(&cell, 1, 2, way, log) == (way ? 1 : 2));
  }
  return 0;
}

/* { dg-final { scan-dump vn {removed operation .* / .*every path} both_arms } } */
/* { dg-final { scan-dump vn {removed operation .* / .*every path} three_arms } } */
/* { dg-final { scan-dump vn {kept .* / .*not computed on every path} one_arm } } */
/* { dg-final { scan-dump vn {removed load .*every path} stored_on_both } } */
