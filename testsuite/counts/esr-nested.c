/* A large repeated expression with a smaller one inside it that also stands alone. */
/* { dg-do run } */
/* { dg-additional-sources "support/count.c" } */
#include "support/count.h"

CASE void nested(int n, const unsigned *restrict a, const unsigned *restrict c,
                 const unsigned *restrict d, unsigned *restrict x, unsigned *restrict y) {
  for (int k = 1; k <= n; k++) {
    unsigned p = g(a[k + 1] + f(c[k + 1], d[k + 1])), m = g(a[k - 1] + f(c[k - 1], d[k - 1]));
    x[k] = f(c[k], d[k]);
    y[k] = p - m;
  }
}

unsigned drive(void) {
  static unsigned a[102], c[102], d[102], x[102], y[102];
  for (unsigned i = 0; i < 102; i++) a[i] = i * i, c[i] = i + 5, d[i] = i * 3;
  nested(100, a, c, d, x, y);
  return x[1] + x[100] + y[1] * 3 + y[57] * 5 + y[100] * 7;
}

/* { dg-final { calls-at-most 204 } } */
