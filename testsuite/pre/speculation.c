/* What cannot trap leaves a loop even from under a guard, and wraps where it lands. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

#include <limits.h>

CASE int product(int a, int b, const char *use, int n) {
  int sum = 0;
  for (int i = 0; i < n; i++)
    if (use[i]) sum ^= a * b + i; /* { dg-remark "a . b is moved out of the loop" } */
  return sum;
}

struct record {
  int first, middle, last;
};

/* The fields on either side are read anyway, so the one between is there. */
CASE int between(const struct record *record, const char *use, int n) {
  int sum = record->first * record->last;
  for (int i = 0; i < n; i++)
    if (use[i]) sum = sum * 3 + record->middle; /* { dg-remark "record->middle is moved out" } */
  return sum;
}

/* The last field may lie beyond the allocation. */
CASE int beyond(const struct record *record, const char *use, int n) {
  int sum = record->first * record->middle;
  for (int i = 0; i < n; i++)
    if (use[i]) sum = sum * 3 + record->last;
  return sum;
}

int main(void) {
  EXPECT(product(INT_MAX, INT_MAX, "\0\0", 2) == 0 && product(2, 3, "\1\1", 2) == 1);
  EXPECT(between(&(struct record){2, 5, 3}, "\1\0", 2) == 23);
  int *end = (int *)((char *)fenced_page() + page_size());
  EXPECT(beyond((struct record *)(end - 2), "\0\0", 2) == 0);
  return 0;
}

/* { dg-final { scan-dump pre {\(unsigned int\) a_\d+} product } } */
/* { dg-final { scan-dump pre {insert .*harmless} between } } */
/* { dg-final { scan-dump pre {0 removed} beyond } } */
