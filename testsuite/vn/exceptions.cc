/* A load or store that may throw stays, and a handler sees what the thrower wrote. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
/* { dg-flag-sets "-O2 -fnon-call-exceptions" "-O2 -fexceptions" } */
#include <assert.h>

__attribute__((noipa)) void maybe_throw(int *p, bool does) {
  ++*p;
  if (does) throw 1;
}

__attribute__((noipa)) int in_handler(int *p, int a, int b, bool does) {
  *p = a * b;
  try {
    maybe_throw(p, does);
  } catch (int) {
    return *p - a * b;
  }
  return -1;
}

__attribute__((noipa)) int guarded(int *p, int v) {
  try {
    *p = v;
    return *p;
  } catch (...) {
    return -1;
  }
}

int main() {
  int cell = 0;
  assert(in_handler(&cell, 3, 4, true) == 1 && in_handler(&cell, 3, 4, false) == -1);
  assert(guarded(&cell, 7) == 7);
  return 0;
}

/* { dg-final { scan-dump-not vn {removed load} in_handler } } */
/* { dg-final { with-flags -fnon-call { scan-dump-not vn {removed load} guarded } } } */
/* { dg-final { with-flags -fexceptions { scan-dump vn {removed load} guarded } } } */
