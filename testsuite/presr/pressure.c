/* Values are carried only while registers last. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=presr" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

#define EIGHT(X, base)                                                                             \
  X(base) X(base + 1) X(base + 2) X(base + 3) X(base + 4) X(base + 5) X(base + 6) X(base + 7)
#define ADVANCE(k) a[40 * i + (k)] = a[40 * i - 40 + (k)] * 3 + 1;

CASE void many(long *a, long n) {
  for (long i = 1; i < n; i++) {
    EIGHT(ADVANCE, 0) EIGHT(ADVANCE, 8) EIGHT(ADVANCE, 16) EIGHT(ADVANCE, 24) EIGHT(ADVANCE, 32)
  }
}

int main(void) {
  static long a[160];
  many(a, 4);
  for (int k = 120; k < 160; k++) EXPECT(a[k] == 13);
  return 0;
}

/* { dg-final { scan-dump presr {is reused from 1 iteration} many } } */
/* { dg-final { scan-dump presr {no register is free} many } } */
