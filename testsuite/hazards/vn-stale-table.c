/* A table entry made while a loop phi was assumed to equal its initial value must not survive. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA unsigned f(unsigned start, unsigned k, unsigned *last) {
  unsigned x = start, t;
  do {
    t = x * k; /* First traversal: start * k.  */
    x = t + 1;
  } while (t < 1000);
  *last = t;
  return start * k;
}

int main(void) {
  unsigned last;
  if (f(2, 10, &last) != 20 || last != 2110) abort();
  return 0;
}
