/* A void pointer may hold the same value as a function pointer, yet cannot join its phi. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn -fplugin-arg-redelim-force" } */
/* { dg-additional-options "-fno-tree-pre -fno-tree-sink -fno-thread-jumps" } */
#include <assert.h>
#include <stdint.h>

typedef int (*function)(void);

volatile uintptr_t sink;

static int one(void) { return 1; }

__attribute__((noipa)) int call(function *p, unsigned i, function f, function g, int which) {
  if (which & 1) {
    void *chosen;
    if (which & 2) {
      chosen = (void *)f;
      p[i] = f;
      p[i + 1] = 0;
    } else {
      chosen = (void *)g;
      p[i] = g;
      p[i + 2] = 0;
    }
    sink = (uintptr_t)chosen;
  } else {
    p[i] = one;
    p[i + 3] = 0;
  }
  return p[i]();
}

int main(void) {
  function table[4];
  for (int which = 0; which < 4; which++) assert(call(table, 0, one, one, which) == 1);
  return 0;
}

/* { dg-final { scan-dump vn {kept .* not computed on every path} call } } */
/* { dg-final { scan-dump-not vn {PHI <chosen} call } } */
