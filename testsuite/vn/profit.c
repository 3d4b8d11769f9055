/* A cheap value is computed again rather than held for a rare path; a dear one is held. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
/* { dg-flag-sets "-O2 -DBY_COST" "-O2 -fplugin-arg-redelim-force" } */
#include <assert.h>

volatile int sink;

__attribute__((noipa)) void call(void) {}

__attribute__((noipa)) void cheap_and_rare(int a, int b, int branch) {
  sink = a ^ b;
  if (__builtin_expect(branch, 0)) sink = a ^ b;
}

__attribute__((noipa)) void dear_and_rare(int a, int b, int branch) {
  sink = a / b;
  if (__builtin_expect(branch, 0)) sink = a / b;
}

double total;
static const double scale[2] = {3, 4};

/* The x86-64 ABI keeps no floating register across a call. */
__attribute__((noipa)) double across_call(long i, int branch) {
  total = scale[i];
  if (branch) call();
  return scale[i];
}

int main(void) {
  cheap_and_rare(1, 2, 1);
  assert(sink == 3);
  dear_and_rare(9, 2, 1);
  assert(sink == 4);
  assert(across_call(1, 1) == 4 && total == 4);
  return 0;
}

/* { dg-final { scan-dump vn {removed operation} dear_and_rare } } */
/* { dg-final { with-flags force { scan-dump vn {removed operation} cheap_and_rare } } } */
/* { dg-final { with-flags BY_COST { scan-dump vn {kept .* would cost more} cheap_and_rare } } } */
/* { dg-final { with-flags force { scan-dump vn {removed load} across_call } } } */
/* { dg-final { with-flags BY_COST { on-target x86_64-* { scan-dump vn {kept .* would cost more} across_call } } } } */
