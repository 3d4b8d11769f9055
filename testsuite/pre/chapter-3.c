/* The running example of the thesis's third chapter (Figures 3.1, 3.2, 3.4 and 3.5). */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre -fplugin-arg-redelim-force -fno-tree-reassoc -fno-tree-forwprop -fno-tree-ch" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

static volatile int waits;

CASE unsigned figure(unsigned x, unsigned n) {
  do STEP(2); /* Node 2: an empty loop, which x + 2 must not be lifted over. */
  while (waits);
  unsigned y = x + 1, z = x + 1; /* { dg-remark "x . 1 is already known" } */
  unsigned i = y * y;
  unsigned j = z * z; /* { dg-remark "is already known" } */
  unsigned sum = 0;
  while (i < n) {
    sum = sum * j ^ (x + 2); /* { dg-remark "x . 2 is moved out of the loop" } */
    i = i + 1;
    j = j + 1; /* { dg-remark "is already known" } */
  }
  return sum ^ (x + 3);
}

int main(void) {
  EXPECT(figure(1, 0) == 4);
  EXPECT(figure(1, 6) == ((3 * 5 ^ 3) ^ 4));
  return 0;
}

/* x + 2 is speculated ahead of a loop that may not run, and x + 3 starts no query. */
/* { dg-final { scan-dump-times pre {insert x_\d+\(D\) \+ 2 .*harmless} 1 figure } } */
/* { dg-final { scan-dump pre {4 removed, 1 inserted, 0 phis} figure } } */
/* { dg-final { scan-dump-not pre {query .*\+ 3} figure } } */
/* { dg-final { scan-dump pre {\d+ queries, \d+ blocks visited} figure } } */
