/* A value from the last iteration, in a loop with two entries. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O2 -fno-tree-fre -fno-tree-pre -fno-code-hoisting" } */
/* { dg-additional-sources "support/count.c" } */
#include "support/count.h"

CASE unsigned tangled(long n, const unsigned *a, unsigned *restrict out, int late) {
  unsigned sum = 0;
  long i = 1;
  if (late) goto middle;
  do {
    out[i] = sum;
  middle:
    sum += g(a[i - 1]) * 3 + g(a[i]);
  } while (++i <= n);
  return sum;
}

unsigned drive(void) {
  static unsigned a[102], out[102];
  for (unsigned i = 0; i < 102; i++) a[i] = i * i;
  return tangled(100, a, out, 1) + out[50];
}

/* { dg-final { calls-at-most 101 } } */
