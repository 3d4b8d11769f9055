/* A store goes only if memory already holds its value, with its type, on every path. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
/* { dg-additional-options "-fno-tree-cselim -fno-thread-jumps" } */
#include <assert.h>
#include <stdlib.h>

volatile long sink;

/* Only the fixed point shows that the store is idle, and only then is *q invariant. */
__attribute__((noipa)) unsigned idle_in_loop(int n, unsigned *p, const unsigned *q) {
  unsigned sum = *q, up = 0, also_up = 0;
  for (int i = 0; i < n; i++) {
    unsigned value = p[i];
    p[i] = value + (up - also_up);
    up = up * 3 + value;
    also_up = also_up * 3 + value;
    sum += *q ^ up;
  }
  return sum;
}

__attribute__((noipa)) void on_both_arms(int *p, long *log, int v, int branch) {
  if (branch)
    *p = v, log[0] = 1;
  else
    *p = v, log[1] = 2;
}

int flag;

__attribute__((noipa)) void after_both_arms(int v, int branch) {
  if (branch)
    flag = v, sink = 1;
  else
    flag = v, sink = 2;
  flag = v;
}

__attribute__((noipa)) void after_one_arm(int v, int branch) {
  if (branch) flag = v, sink = 1;
  flag = v;
}

__attribute__((noipa)) void restores(int *p, int *q) {
  int saved = *p;
  *q = 0;
  *p = saved;
}

__attribute__((noipa)) void changes_type(void *p, long v) {
  *(long *)p = v;
  *(long long *)p = v;
}

__attribute__((noipa)) void changes_type_back(int *p, float *q) {
  *p = 1;
  *q = 2.0F;
  *p = 1;
}

int main(void) {
  unsigned data[3] = {1, 2, 3};
  long log[2];
  int cell = 0;
  assert(idle_in_loop(3, data, data + 2) == 28 && data[1] == 2);
  for (int branch = 0; branch < 2; branch++) {
    on_both_arms(&cell, log, 5 + branch, branch);
    assert(cell == 5 + branch);
    after_both_arms(7 + branch, branch);
    assert(flag == 7 + branch);
    after_one_arm(3 + branch, branch);
    assert(flag == 3 + branch);
  }
  restores(&cell, &cell);
  assert(cell == 6);
  void *p = malloc(sizeof(long long));
  changes_type(p, 42);
  assert(*(long long *)p == 42);
  changes_type_back(p, p);
  assert(*(int *)p == 1);
  free(p);
  return 0;
}

/* { dg-final { scan-dump-times vn {removed store} 1 idle_in_loop } } */
/* { dg-final { scan-dump vn {removed load .* = \*q} idle_in_loop } } */
/* { dg-final { scan-dump-times vn {removed store} 1 after_both_arms } } */
/* { dg-final { scan-dump-not vn {removed store} on_both_arms } } */
/* { dg-final { scan-dump-not vn {removed store} after_one_arm } } */
/* { dg-final { scan-dump-not vn {removed store} restores } } */
/* { dg-final { scan-dump-not vn {removed store} changes_type } } */
/* { dg-final { scan-dump-not vn {removed store} changes_type_back } } */
