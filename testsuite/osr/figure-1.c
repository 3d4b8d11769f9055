/* The paper's Figure 1 becomes its Figure 2: one induction variable, and the test replaced. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=osr -fno-ivopts -fno-tree-slsr -fno-tree-vectorize -fdump-tree-optimized" } */
/* { dg-flag-sets "-O2" "-O2 -g -fplugin-arg-redelim-force" } */
#include "support/cases.h"

static double table[100];

CASE long figure_1(const double *a) {
  double sum = 0;
  for (int i = 1; i <= 100; i++) sum += a[i - 1];
  return (long)sum;
}

CASE long named_array(int n) {
  double sum = 0;
  for (int i = 1; i <= n; i++) sum += table[i - 1];
  return (long)sum;
}

int main(void) {
  for (int i = 0; i < 100; i++) table[i] = i * i;
  show(figure_1(table));
  for (int n = -1; n <= 100; n++) show(named_array(n));
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump osr {1 added, 2 removed; 1 candidates and 1 tests replaced} figure_1 } } */
/* { dg-final { scan-dump osr {1 added, 1 removed; 1 candidates and 1 tests replaced} named_array } } */
/* Beside the one induction variable there is a phi for the sum. */
/* { dg-final { scan-dump-times optimized {# (?!DEBUG).* = PHI} 2 figure_1 } } */
/* { dg-final { scan-dump-not optimized {= \S+ \* } figure_1 } } */
