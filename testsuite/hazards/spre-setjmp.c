/* A join holding setjmp is re-entered abnormally: no copying it, no value carried into it. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <setjmp.h>
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

static jmp_buf env;
static int g;
NOIPA void leave(void) {
  g += 10;
  longjmp(env, 1);
}

NOIPA int f(int k, int c) {
  volatile int r = 0;
  if (c) r = g * k;
  if (setjmp(env) == 0) {
    r += g * k;
    leave();
  }
  return r + g * k;
}

int main(void) {
  g = 1;
  if (f(3, 1) != 39 || f(3, 0) != 96) abort();
  return 0;
}
