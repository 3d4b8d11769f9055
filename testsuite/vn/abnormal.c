/* What was stored before setjmp is not what is there when it returns again. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
/* { dg-additional-options "-fplugin-arg-redelim-force" } */
#include <assert.h>
#include <setjmp.h>

static jmp_buf back;
volatile int sink;

__attribute__((noipa)) void jump(int *p) {
  ++*p;
  longjmp(back, 1);
}

__attribute__((noipa)) int returns_twice(int *p, int a, int b) {
  *p = 1;
  sink = a * b;
  sink = a * b;
  if (setjmp(back)) return *p + a * b;
  jump(p);
  return -1;
}

int main(void) {
  int cell;
  assert(returns_twice(&cell, 3, 4) == 14);
  return 0;
}

/* { dg-final { scan-dump-not vn {removed load} returns_twice } } */
