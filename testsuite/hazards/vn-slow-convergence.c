/* Two delay lines look equal for six optimistic traversals; stopping after two merges them. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA unsigned f(unsigned s, const unsigned *p, const unsigned *q, int n) {
  unsigned a0 = s, a1 = s, a2 = s, a3 = s, a4 = s, a5 = s;
  unsigned b0 = s, b1 = s, b2 = s, b3 = s, b4 = s, b5 = s, sum = 0;
  for (int i = 0; i < n; i++) {
    sum += a0 ^ b0;
    a0 = a1;
    a1 = a2;
    a2 = a3;
    a3 = a4;
    a4 = a5;
    a5 = p[i];
    b0 = b1;
    b1 = b2;
    b2 = b3;
    b3 = b4;
    b4 = b5;
    b5 = q[i];
  }
  return sum;
}

int main(void) {
  unsigned p[8] = {1, 2}, q[8] = {4, 8};
  if (f(9, p, q, 6) != 0 || f(9, p, q, 8) != 15) abort();
  return 0;
}
