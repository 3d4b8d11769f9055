/* A conditional invariant is computed at its first use, and not at all if it has none. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre -fdump-tree-slsr-blocks-details" } */
/* { dg-flag-sets "-O2" "-O3 -g -fplugin-arg-redelim-force" } */
/* { dg-additional-sources "support/counted.c" } */
#include "support/counted.h"

CASE unsigned guarded(int n, const unsigned *a, unsigned x) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++)
    if (a[i]) sum += f(x, 1) * a[i]; /* { dg-remark "f.x, 1. is reused on the paths that" } */
  return sum;
}

/* The division would trap if it were moved ahead of its guard. */
CASE unsigned quotient(int n, const unsigned *a, unsigned x, unsigned y) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++)
    if (a[i]) sum += x / y * a[i];
  return sum;
}

CASE unsigned once_a_row(int rows, int n, const unsigned *a) {
  unsigned sum = 0;
  for (int row = 0; row < rows; row++)
    for (int i = 0; i < n; i++)
      if (a[i]) sum += g((unsigned)row) * a[i];
  return sum;
}

CASE unsigned two_of_them(int n, const unsigned *a, unsigned x) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++) {
    if (a[i] & 1) sum += g(x);
    if (a[i] & 2) sum += f(x, x);
  }
  return sum;
}

int main(void) {
  static const unsigned a[] = {0, 0, 1, 0, 2, 3};
  CHECK(guarded(6, a, 2), 42, 1);
  CHECK(guarded(2, a, 2), 0, 0);
  CHECK(quotient(6, a, 20, 5), 24, 0);
  CHECK(quotient(2, a, 20, 0), 0, 0);
  CHECK(once_a_row(3, 6, a), 108, 3);
  CHECK(two_of_them(6, a, 1), 20, 2);
  CHECK(two_of_them(4, a, 1), 6, 1);
  return 0;
}

/* { dg-final { scan-dump spre {\[t\d+, held\]} guarded } } */
/* { dg-final { scan-dump spre {reuses t\d+: .* / } quotient } } */
/* { dg-final { scan-dump-not slsr {Invalid sum} } } */
