/* A trapping expression is not anticipated across a call that may not return. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA void require(int ok) {
  if (!ok) exit(0);
}

NOIPA int f(int a, int d, int c) {
  int r = 0;
  if (c) r = a / d;
  require(d != 0);
  return r + a / d;
}

int main(void) {
  if (f(12, 4, 1) != 6 || f(12, 4, 0) != 3) abort();
  f(12, 0, 0);
  abort();
}
