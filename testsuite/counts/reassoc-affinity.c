/* The same sum, spelled in two orders, three iterations apart. */
/* { dg-do run } */
/* { dg-additional-sources "support/count.c" } */
#include "support/count.h"

CASE void spelled(int n, const unsigned *restrict a, const unsigned *restrict b,
                  const unsigned *restrict c, unsigned *restrict out) {
  for (int i = 0; i < n; i++)
    out[i] = g(a[i + 3] + (b[i + 4] + c[i + 3])) ^ g((c[i] + a[i]) + b[i + 1]) >> 1;
}

unsigned drive(void) {
  static unsigned a[104], b[104], c[104], out[100];
  for (unsigned i = 0; i < 104; i++) a[i] = i * i, b[i] = i * 5, c[i] = i ^ 9;
  spelled(100, a, b, c, out);
  return out[0] + out[3] * 3 + out[99] * 5;
}

/* { dg-final { calls-at-most 103 } } */
