/* Equal stores from the same incoming memory state, in sibling blocks, both change memory. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA int f(int *p, int *q, int v, int c, int d) {
  int before = *p, r;
  if (c) {
    *p = v;
    r = *q * 3;
  } else if (d) {
    *p = v;
    r = *q / 5;
  } else
    r = 1;
  return r + *p - before;
}

int main(void) {
  int a = 1, b = 1, q = 10;
  if (f(&a, &q, 7, 1, 0) != 36 || f(&b, &q, 7, 0, 1) != 8 || a != 7 || b != 7) abort();
  return 0;
}
