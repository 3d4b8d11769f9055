/* A query that meets itself round the back edge is not invariant if it passed the definition of an
 * operand. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA int next(void) {
  static int n;
  return ++n;
}

NOIPA int f(int k, int n) {
  int s = 0;
  do {
    int x = next(); /* Varies, yet is not a phi.  */
    if (x & 1) next();
    s += x * k;
  } while (--n);
  return s;
}

int main(void) {
  if (f(10, 3) != 90) abort();
  return 0;
}
