/* Nothing is carried past a store that may reach it in any iteration. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=presr -fplugin-arg-redelim-force" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

/* Within one iteration p[0] and p[1] differ, but this one's p[1] is the next one's p[0]. */
CASE int moving_pointer(int *p, const long *gaps, int n) {
  int sum = 0;
  for (int i = 0; i < n; i++) {
    int *q = p + gaps[i];
    sum += p[0] * p[1];
    q[1] = sum;
    p++;
  }
  return sum;
}

/* The store comes after the load that would have answered. */
CASE int stored_later(int *a, int *other, int n) {
  int sum = 0;
  for (int i = 1; i < n; i++) {
    sum += a[i - 1] * a[i];
    *other = sum;
  }
  return sum;
}

/* From 255 the subscript wraps to 0, so a[i - 1] is not the last a[i]. */
CASE int wrapping(const int *a, unsigned char i, int n) {
  int sum = 0;
  for (; n--; i++) sum += a[i - 1] * a[i];
  return sum;
}

/* Each call's restrict says nothing about the next call. */
static inline int exchange(const int *restrict from, int *restrict to) {
  int x = from[0] + from[1];
  *to = x;
  return x;
}

CASE int inlined_restrict(int *a, int *const *targets, int n) {
  int sum = 0;
  for (int i = 0; i < n; i++) sum += exchange(a, targets[i]);
  return sum;
}

int main(void) {
  int a[4] = {1, 2, 3, 4};
  EXPECT(moving_pointer(a, (long[]){0, 0, 0}, 3) == 2 + 6 + 32);
  int b[4] = {1, 3, 5, 7};
  EXPECT(stored_later(b, &b[2], 4) == 3 + 9 + 84);
  static int c[257] = {[0] = 2, [1] = 3, [255] = 5, [256] = 7};
  EXPECT(wrapping(c + 1, 255, 2) == 35 + 6);
  int spare = 0;
  EXPECT(inlined_restrict(b, (int *[]){&spare, &spare}, 2) == 8);
  return 0;
}

/* { dg-final { scan-dump-not presr {\[.*\] is reused} moving_pointer } } */
/* { dg-final { scan-dump-not presr {\[.*\] is reused} stored_later } } */
/* { dg-final { scan-dump-not presr {\[.*\] is reused} wrapping } } */
/* { dg-final { scan-dump-not presr {is moved out} inlined_restrict } } */
