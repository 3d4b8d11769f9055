/* The best element's key travels with its index. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O2 -fno-tree-fre -fno-tree-pre -fno-code-hoisting" } */
/* { dg-additional-sources "support/count.c" } */
#include "support/count.h"

CASE long best_of(long n, const unsigned *a) {
  long best = 0;
  for (long i = 1; i < n; i++)
    if (g(a[i]) < g(a[best])) best = i;
  return best;
}

unsigned drive(void) {
  static unsigned a[100];
  for (unsigned i = 0; i < 100; i++) a[i] = i * 7 + 1;
  return (unsigned)best_of(100, a);
}

/* { dg-final { calls-at-most 100 } } */
