/* Past spre-growth, the pass keeps the terms that fit and says which it gave up. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre -fplugin-arg-redelim-spre-growth=30" } */
/* { dg-flag-sets "-O2" "-O2 -fplugin-arg-redelim-force" } */
/* { dg-additional-sources "support/counted.c" } */
#include "support/counted.h"

#define FIVE(step) step(0) step(1) step(2) step(3) step(4)
#define MAYBE(i)                                                                                   \
  if (first >> (i)&1) seen = f(a, i);
#define AGAIN(i)                                                                                   \
  if (second >> (i)&1) sum += f(a, i);

CASE unsigned diamonds(unsigned first, unsigned second, unsigned a) {
  unsigned sum = 0;
  FIVE(MAYBE)
  FIVE(AGAIN)
  return sum;
}

int main(void) {
  CHECK(diamonds(31, 31, 1), 25, 9);
  CHECK(diamonds(0, 31, 1), 25, 5);
  return 0;
}

/* { dg-final { scan-dump spre {eliminated, [12]?\d statements added} diamonds } } */
/* { dg-final { scan-remark {is not reused: the copies would exceed spre-growth} } } */
