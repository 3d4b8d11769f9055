/* The second chain trails the first by two steps: a redundancy kept for k = 2. */
/* { dg-do run } */
/* { dg-additional-sources "support/count.c" } */
#include "support/count.h"

CASE unsigned trailing(int n, unsigned y) {
  unsigned x = g(g(y)), sum = 0;
  for (int i = 0; i < n; i++) {
    x = g(x);
    y = g(y);
    sum += x ^ y;
  }
  return sum;
}

unsigned drive(void) { return trailing(100, 9); }

/* { dg-final { calls-at-most 102 } } */
