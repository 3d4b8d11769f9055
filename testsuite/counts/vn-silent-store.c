/* Two counters stay equal, so the loop stores back what it read and memory keeps its state. */
/* { dg-do run } */
/* GCC's own value numbering would leave nothing to remove. */
/* { dg-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting" } */
/* { dg-additional-sources "support/count.c" } */
#include "support/count.h"

CASE unsigned silent(int n, unsigned *p, unsigned *q) {
  unsigned sum = g(*q), up = 0, also_up = 0;
  for (int i = 0; i < n; i++) {
    unsigned value = p[i];
    p[i] = value + (up - also_up);
    up = up * 3 + value;
    also_up = also_up * 3 + value;
    sum += g(*q) ^ up;
  }
  return sum;
}

static unsigned data[100] = {1, 2, 3};
unsigned drive(void) { return silent(100, data, data + 2); }

/* { dg-final { calls-at-most 1 } } */
