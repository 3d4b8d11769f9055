/* presr-visits bounds how many iterations back a query looks. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=presr -fplugin-arg-redelim-presr-visits=2" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

CASE void two(int *a, long n) {
  for (long i = 2; i < n; i++) a[i] = a[i - 2] * 3;
}

CASE void three(int *a, long n) {
  for (long i = 3; i < n; i++) a[i] = a[i - 3] * 3;
}

int main(void) {
  int a[7] = {1, 2, 3};
  three(a, 7);
  EXPECT(a[6] == 9);
  two(a, 7);
  EXPECT(a[6] == 27 && a[5] == 18);
  return 0;
}

/* { dg-final { scan-dump presr {1 removed} two } } */
/* { dg-final { scan-dump presr {0 removed} three } } */
