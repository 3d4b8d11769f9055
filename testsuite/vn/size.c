/* At -Os a value is reused within its block, but is not held into another or through a new phi. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts" } */
/* { dg-flag-sets "-O2" "-Os" } */
#include <assert.h>

volatile int sink;

__attribute__((noipa)) void near(int a, int b) {
  sink = a / b;
  sink = a / b; /* { dg-remark "redelim-vn" } */
}

__attribute__((noipa)) void far(int a, int b, int branch) {
  sink = a / b;
  if (branch) sink = a / b;
}

__attribute__((noipa)) int joined(int a, int b, int branch) {
  if (branch)
    sink = a / b;
  else
    sink = a / b + sink;
  return a / b;
}

int main(void) {
  near(9, 2);
  far(9, 2, 1);
  assert(joined(9, 2, 0) == 4 && sink == 8);
  return 0;
}

/* { dg-final { with-flags -Os { scan-remark-times {optimized: +redelim} 1 } } } */
/* { dg-final { scan-assembler-times {div} 1 near } } */
