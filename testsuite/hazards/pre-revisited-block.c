/* Reaching a block twice does not mean "available": the first answer may have been, or become,
 * false. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA void step(void) {}

NOIPA int diamond(int a, int b, int c, int d) {
  int r = 0;
  if (c)
    r = a * b;
  else {
    step(); /* Queried once from each arm below.  */
    if (d)
      step();
    else {
      step();
      step();
    }
  }
  step();
  return r + a * b;
}

NOIPA int cycle(int *p, int *q, int n, int mask) {
  int s = *p;
  for (int i = 0; i < n; i++) {
    if (mask >> i & 1) *q = i; /* Refutes the assumption made for the cycle.  */
    if (i & 1) s += *p;
  }
  return s + *p;
}

int main(void) {
  int x = 100;
  if (diamond(3, 5, 1, 0) != 30 || diamond(3, 7, 0, 0) != 21 || diamond(3, 9, 0, 1) != 27 ||
      cycle(&x, &x, 4, 4) != 204)
    abort();
  return 0;
}
