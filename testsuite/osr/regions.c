/* Resets, inner loops of a cycle that is no induction variable, and irreducible flow. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=osr -fplugin-arg-redelim-force" } */
#include "support/cases.h"

CASE long reset(int n, long factor) {
  long i = 0;
  for (int k = 0; k < n; k++) {
    if (code[k] == 3) i = seen & 7;
    if (code[k] == 1) seen = i++ * factor;
  }
  return seen;
}

/* The factor is constant in the inner loop only, and the outer one adds what is no constant. */
CASE long inner(int n) {
  long i = 0, sum = 0;
  for (int row = 0; row < n; row++) {
    long factor = code[row] + 5;
    for (int k = 0; k < n; k++)
      if (code[k] & 1) seen = ++i * factor, sum += seen;
    i += factor;
  }
  return sum;
}

CASE long two_entries(int side, int n, long factor) {
  long i = n, sum = 0;
  if (side) goto second;
first:
  i += 2;
  seen = i * factor;
  sum += seen;
second:
  i += 3;
  seen = 0;
  if (code[--n & 15] < 4 && n > 0) goto first;
  return sum;
}

CASE long varying_step(int n, long factor) {
  long i = 0;
  for (int k = 0; k < n; k++) i += code[k], seen = i * factor;
  return seen;
}

CASE long varying_factor(int n) {
  long i = 0;
  for (int k = 0; k < n; k++)
    if (code[k] & 1) seen = ++i * code[k];
  return seen;
}

CASE long alternating(int n, long factor) {
  long i = 0;
  for (int k = 0; k < n; k++) i = 5 - i, seen = i * factor;
  return seen;
}

int main(void) {
  for (int n = 2; n <= 16; n++) {
    show(reset(n, 11));
    show(inner(n));
    show(two_entries(n & 1, n, 7));
    show(varying_step(n, 7));
    show(varying_factor(n));
    show(alternating(n, 7));
  }
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump osr {Reduce: i_\d+ \* factor} reset } } */
/* { dg-final { scan-dump osr {Reduce: i_\d+ \* factor} inner } } */
/* { dg-final { scan-dump osr {Reduce: i_\d+ \* factor} two_entries } } */
/* { dg-final { scan-dump-not osr {Reduce: i_} varying_step } } */
/* { dg-final { scan-dump-not osr {Reduce: i_} varying_factor } } */
/* { dg-final { scan-dump-not osr {Reduce: i_} alternating } } */
