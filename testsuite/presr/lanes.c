/* The element that two swaps share is carried, even after GCC has paired the loads and stores. */
/* { dg-do run { target x86_64-*-* } } */
/* { dg-options "-fplugin-arg-redelim-only=presr" } */
/* { dg-additional-options "-ftree-vectorize -fvect-cost-model=very-cheap" } */
#include "pre/support/test.h"

CASE void sink(int *a, int j) {
  for (; j > 0 && a[j - 1] > a[j]; j--) { /* { dg-remark "a.j. is reused from 1 iteration" } */
    int moved = a[j];
    a[j] = a[j - 1];
    a[j - 1] = moved;
  }
}

/* Whole pairs do not straddle one another. */
CASE void swap_pairs(int *a, int j) {
  for (; j > 0 && a[j - 1] > a[j]; j -= 2) {
    int moved = a[j];
    a[j] = a[j - 1];
    a[j - 1] = moved;
  }
}

int main(void) {
  int a[4] = {1, 5, 7, 3};
  sink(a, 3);
  EXPECT(a[0] == 1 && a[1] == 3 && a[2] == 5 && a[3] == 7);
  int b[4] = {2, 1, 4, 3};
  swap_pairs(b, 3);
  EXPECT(b[0] == 1 && b[1] == 2 && b[2] == 3 && b[3] == 4);
  return 0;
}

/* { dg-final { scan-dump-not presr {moved singly} swap_pairs } } */
