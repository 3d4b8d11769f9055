/* Each scope finds what the narrower one does, and one thing more. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
/* { dg-flag-sets "-O2 -fplugin-arg-redelim-vn-scope=local" "-O2 -fplugin-arg-redelim-vn-scope=dominator" "-O2 -fplugin-arg-redelim-vn-scope=scc" } */
#include <assert.h>

volatile int sink;

__attribute__((noipa)) int in_block(int a, int b) {
  sink = a * b;
  return b * a;
}

__attribute__((noipa)) void dominated(int a, int b, int branch) {
  sink = a * b;
  if (branch) sink = a * b;
}

__attribute__((noipa)) void in_cycle(unsigned seed, int n) {
  unsigned x = seed, y = seed;
  for (int i = 0; i < n; i++) {
    x = x * x + 1;
    y = y * y + 1;
    sink = (int)x;
    sink = (int)y;
  }
}

int main(void) {
  assert(in_block(3, 4) == 12);
  dominated(5, 6, 1);
  assert(sink == 30);
  in_cycle(1, 3);
  assert(sink == 26);
  return 0;
}

/* { dg-final { scan-dump-times vn {removed operation} 1 in_block } } */
/* { dg-final { with-flags =local { scan-dump-not vn {removed operation} dominated } } } */
/* { dg-final { with-flags =dominator { scan-dump vn {removed operation} dominated } } } */
/* { dg-final { with-flags =dominator { scan-dump-not vn {removed phi} in_cycle } } } */
/* { dg-final { with-flags =scc { scan-dump vn {removed operation} dominated } } } */
/* { dg-final { with-flags =scc { scan-dump vn {removed phi} in_cycle } } } */
