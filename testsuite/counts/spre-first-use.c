/* A conditional invariant is computed at its first use, and never where it has none. */
/* { dg-do run } */
/* { dg-additional-sources "support/count.c" } */
#include "support/count.h"

CASE unsigned guarded(int n, const unsigned *a, unsigned x, unsigned y) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++)
    if (a[i] < 90) sum += f(x, y) ^ a[i];
  return sum;
}

unsigned drive(void) {
  static unsigned a[100];
  for (unsigned i = 0; i < 100; i++) a[i] = i;
  return guarded(100, a, 1, 2) + guarded(10, a + 90, 3, 4);
}

/* { dg-final { calls-at-most 1 } } */
