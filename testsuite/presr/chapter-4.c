/* The examples of the thesis's fourth chapter. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=presr" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

/* Figure 4.1: a value stored two iterations ago. */
CASE void two_back(int *a, long n) {
  for (long i = 1; i < n; i++)
    a[i + 1] = a[i - 1] * 3 + 1; /* { dg-remark "a.i - 1. is reused from 2 iterations earlier" } */
}

/* Figure 4.4: read in the inner loop, stored two iterations of the outer loop ago. */
CASE void nested(int *restrict a, int *restrict b, long n, long m) {
  for (long i = 1; i < n; i++) {
    long j = 1;
    do b[j] = b[j - 1] + a[i - 1]; /* { dg-remark "b.j - 1. is reused from 1 iteration" } */
    while (++j < m);               /* { dg-remark "a.i - 1. is reused from 2 iterations" -1 } */
    a[i + 1] = (int)(i * i);
  }
}

int main(void) {
  int a[6] = {1, 2}, b[3] = {5};
  two_back(a, 5);
  EXPECT(a[2] == 4 && a[3] == 7 && a[4] == 13 && a[5] == 22);
  nested(a, b, 5, 3);
  EXPECT(a[5] == 16 && b[1] == 9 && b[2] == 13);
  return 0;
}

/* { dg-final { scan-dump presr {1 removed, 2 inserted, 2 phis} two_back } } */
/* { dg-final { scan-dump presr {2 removed} nested } } */
