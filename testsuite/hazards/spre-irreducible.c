/* Expanding a two-entry loop must keep the phis parallel and repair the loop tree. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA unsigned f(unsigned a, unsigned b, unsigned k, int side, int n) {
  unsigned s = 0, t;
  if (side) goto second;
first:
  s += a * k;
  t = a;
  a = b;
  b = t;
  if (--n <= 0) return s + b * k;
second:
  s = s * 2 + b * k;
  if (s & 4) a++;
  if (--n > 0) goto first;
  return s + a * k;
}

int main(void) {
  if (f(1, 2, 3, 0, 5) != 48 || f(1, 2, 3, 1, 4) != 48 || f(1, 2, 3, 1, 1) != 12) abort();
  return 0;
}
