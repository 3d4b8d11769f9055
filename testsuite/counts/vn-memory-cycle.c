/* Two chains that stay equal, one through a register and one through memory. */
/* { dg-do run } */
/* GCC's own value numbering would leave nothing to remove. */
/* { dg-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting" } */
/* { dg-additional-sources "support/count.c" } */
#include "support/count.h"

unsigned cell, out[100];

CASE unsigned chains(int n, unsigned seed) {
  unsigned x = seed;
  cell = seed;
  for (int i = 0; i < n; i++) {
    x = g(x);
    cell = g(cell);
    out[i] = x ^ (unsigned)i;
  }
  return x + cell;
}

unsigned drive(void) { return chains(100, 7) + out[42]; }

/* { dg-final { calls-at-most 100 } } */
