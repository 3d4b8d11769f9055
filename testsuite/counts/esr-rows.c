/* Reuse across the outer loop too: one call for each element. */
/* { dg-do run } */
/* { dg-additional-sources "support/count.c" } */
#include "support/count.h"

CASE void rows(int n, const unsigned a[restrict n][n], unsigned b[restrict n][n]) {
  for (int j = 1; j < n; j++)
    for (int i = 1; i < n; i++)
      b[j][i] = g(a[j][i]) + 2 * g(a[j][i - 1]) + 3 * g(a[j - 1][i]) + 5 * g(a[j - 1][i - 1]);
}

unsigned drive(void) {
  static unsigned a[32][32], b[32][32];
  unsigned sum = 0;
  for (unsigned i = 0; i < 1024; i++) a[i / 32][i % 32] = i * i;
  rows(32, a, b);
  for (unsigned i = 0; i < 1024; i++) sum = sum * 31 + b[i / 32][i % 32];
  return sum;
}

/* { dg-final { calls-at-most 1100 } } */
