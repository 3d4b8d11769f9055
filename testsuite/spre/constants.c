/* Constants fold along the way, and a term that folds needs no evaluation. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre -fplugin-arg-redelim-force -fno-tree-pre" } */
/* { dg-additional-sources "support/counted.c" } */
#include "support/counted.h"

CASE unsigned folded(int p, int q, int r, unsigned x, unsigned y) {
  if (p) seen = x = 84;
  seen = 1;
  if (q) seen = y = 2;
  seen = 2;
  return r ? x / y : 0;
}

CASE unsigned meets_literal(int p, int q, unsigned x) {
  seen = g(5);
  if (p) seen = x = 4;
  seen = 1;
  return q ? g(x + 1) : 0;
}

CASE unsigned neighbours(unsigned n, const unsigned *a) {
  unsigned sum = 0;
  for (unsigned i = 0; i < n; i++)
    if (a[i]) sum += g(i + 1) - g(i);
  return sum;
}

/* GCC gives this loop a wide counter, and narrows it for each call. */
CASE unsigned narrowed(int n, const unsigned *a) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++)
    if (a[i]) sum += g((unsigned)(i + 1)) - g((unsigned)i);
  return sum;
}

/* A division by zero is not a constant. */
CASE unsigned by_zero(int p, int q, unsigned y) {
  if (p) seen = y = 0;
  seen = 1;
  return q ? 8 / y : 1;
}

int main(void) {
  static const unsigned a[] = {1, 1, 1, 0, 1, 1};
  CHECK(folded(1, 1, 1, 0, 0), 42, 0);
  CHECK(folded(1, 0, 1, 0, 4), 21, 0);
  CHECK(meets_literal(1, 1, 0), 26, 1);
  CHECK(meets_literal(0, 1, 0), 6, 2);
  CHECK(neighbours(6, a), 25, 7);
  CHECK(narrowed(6, a), 25, 7);
  CHECK(by_zero(1, 0, 2), 1, 0);
  return 0;
}

/* { dg-final { scan-dump spre {reuses t\d+: .* / } folded } } */
/* { dg-final { scan-dump-not spre {reuses} by_zero } } */
