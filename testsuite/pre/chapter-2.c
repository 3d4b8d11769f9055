/* The examples of the thesis's second chapter. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

int table[4] = {3, 5, 7, 11};

/* Figure 2.2: the missing path is a critical edge. */
CASE int critical_edge(int a, int b, int first, int leaves) {
  int x = 0;
  if (first)
    x = a / b;
  else if (leaves)
    return -1;
  return x + a / b;
}

/* Figure 2.7: fully redundant. */
CASE int common(const int *a, int i, int c) {
  int x = a[i];
  if (c) x *= 3;
  return x + a[i]; /* { dg-remark "a.i. is already known" } */
}

/* Figure 2.8: invariant. */
CASE int invariant(int n) {
  int x = 1;
  for (int i = 1; i < n; i++) x = x * i ^ table[0]; /* { dg-remark "moved out of the loop" } */
  return x;
}

/* Figure 2.9: redundant on one path. */
CASE int partial(const int *a, long i, int c) {
  int x = 0;
  if (c)
    x = a[i] * 9;
  else
    x = (int)i * (int)i / 3;
  return x + a[i]; /* { dg-remark "computed on the 1 other path" } */
}

/* Figure 2.10: nothing goes on the path that never reads it. */
CASE int lazy(const int *a, long i, int skips, int c) {
  if (skips) return 0;
  int x;
  if (c)
    x = a[i] * 9;
  else
    x = (int)i * (int)i / 3;
  return x + a[i];
}

int main(void) {
  EXPECT(critical_edge(12, 4, 1, 0) == 6 && critical_edge(12, 4, 0, 0) == 3);
  EXPECT(critical_edge(12, 0, 0, 1) == -1);
  EXPECT(common(table, 1, 1) == 20 && common(table, 1, 0) == 10);
  EXPECT(invariant(1) == 1 && invariant(4) == 22);
  EXPECT(partial(table, 3, 1) == 110 && partial(table, 3, 0) == 14);
  EXPECT(lazy(0, 0, 1, 0) == 0 && lazy(table, 3, 0, 1) == 110 && lazy(table, 3, 0, 0) == 14);
  return 0;
}

/* { dg-final { scan-dump pre {insert a_\d+\(D\) / b_\d+\(D\) on .*down-safe} critical_edge } } */
/* { dg-final { scan-dump pre {removed, 0 inserted, 0 phis} common } } */
/* { dg-final { scan-dump pre {1 removed, 1 inserted, 0 phis} invariant } } */
/* { dg-final { scan-dump-times pre {insert \*.*down-safe} 1 partial } } */
/* { dg-final { scan-dump-times pre {insert \*.*down-safe} 1 lazy } } */
