/* Neither use is anticipated at the join, so code motion cannot help; expansion can. */
/* { dg-do run } */
/* { dg-additional-sources "support/count.c" } */
#include "support/count.h"

volatile unsigned trace;

CASE unsigned placed(int p, int q, unsigned a, unsigned b, unsigned c) {
  if (p) {
    trace = f(a, b);
    trace = f(c, b);
  } else {
    c = a;
    trace = 1;
  }
  trace = 2;
  if (q) return f(a, b) + 1;
  trace = 3;
  return f(c, b);
}

unsigned drive(void) {
  unsigned sum = 0;
  for (int path = 0; path < 4; path++) sum = sum * 31 + placed(path & 1, path & 2, 3, 4, 5);
  return sum;
}

/* { dg-final { calls-at-most 6 } } */
