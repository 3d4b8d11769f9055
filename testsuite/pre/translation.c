/* Queries are respelled at phis, and one run finds what earlier removals expose. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

CASE int through_phi(int a, int b, int k, int c) {
  int x, r;
  if (c) {
    x = a;
    r = a / k;
  } else {
    x = b;
    r = b / k + 5;
  }
  return r + x / k;
}

struct cell {
  struct cell *next;
  int weight;
};

CASE int second_order(const struct cell *cell, int k, int c) {
  int r;
  if (c)
    r = cell->next->weight / k;
  else
    r = k * k / 3;
  return r + cell->next->weight / k; /* { dg-remark "cell->next->weight is reused" } */
}

/* Figures 4.2 and 4.3: one path stores the element, and the other must load it. */
CASE int stored(int *a, long i, int c) {
  int r = 0;
  if (c)
    a[i] = c * 7;
  else
    r = (int)i * (int)i / 3;
  return r + a[i];
}

CASE unsigned irreducible(unsigned a, unsigned b, int n, int late) {
  unsigned sum = 0;
  if (late) goto middle;
  do {
    sum *= 3;
  middle:
    sum += a / b; /* { dg-remark "a / b is" } */
  } while (--n);
  return sum;
}

int main(void) {
  EXPECT(through_phi(12, 20, 4, 1) == 6 && through_phi(12, 20, 4, 0) == 15);
  struct cell last = {0, 30}, first = {&last, 1};
  EXPECT(second_order(&first, 3, 1) == 20 && second_order(&first, 3, 0) == 13);
  int a[4] = {0, 0, 0, 4};
  EXPECT(stored(a, 3, 0) == 7 && stored(a, 3, 2) == 14);
  EXPECT(irreducible(8, 2, 3, 0) == 52 && irreducible(8, 2, 2, 1) == 16);
  return 0;
}

/* { dg-final { scan-dump pre {1 removed, 0 inserted, 1 phis} through_phi } } */
/* { dg-final { scan-dump pre {3 removed, 3 inserted, 3 phis} second_order } } */
/* { dg-final { scan-dump pre {true, stored from} stored } } */
/* { dg-final { scan-dump-times pre {insert \*\(a_.*down-safe} 1 stored } } */
/* { dg-final { scan-dump pre {1 removed, 2 inserted} irreducible } } */
