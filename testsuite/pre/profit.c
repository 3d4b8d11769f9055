/* Frequencies, registers and size can each refuse what is legal. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-thread-jumps" } */
/* { dg-additional-options "-fno-predictive-commoning" } */
#include "pre/support/test.h"

CASE void pause_for(int n) {
  STEP(0);
  (void)n;
}

/* Hoisted, the product would run more often than it does now. */
CASE int rare(int a, int b, const char *use) {
  int sum = 0;
  for (int i = 0; i < 30; i++)
    if (__builtin_expect_with_probability(use[i], 1, 0.01)) sum ^= a * b + i;
  return sum;
}

/* No floating register survives a call on x86-64. */
CASE double across_call(double a, double b, int n) {
  double sum = 0;
  for (int i = 0; i < n; i++) {
    sum = sum * (a + b) + a * i + b * i;
    pause_for(i);
  }
  return sum;
}

__attribute__((noipa, optimize("Os"))) int small(int a, int b, int c) {
  int r = 0;
  if (c) r = a / b;
  return r + a / b;
}

int main(void) {
  static const char use[30] = {1};
  EXPECT(rare(2, 3, use) == 6 && across_call(1, 2, 3) == 15 && small(8, 2, 1) == 8);
  return 0;
}

/* { dg-final { scan-dump pre {refused} rare } } */
/* { dg-final { scan-dump pre {0 removed} rare } } */
/* { dg-final { on-target x86_64-* { scan-remark {a \+ b is computed again: no register is free} } } } */
/* { dg-final { scan-dump pre {0 inserted} small } } */
