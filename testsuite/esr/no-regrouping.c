/* Signed sums keep their order where overflow traps, and all do where reassoc is turned off. A
   regrouped one must wrap: here a[i] + c[i] overflows, and no sum in the source does. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=scalars" } */
/* { dg-flag-sets "-ftrapv -fno-tree-loop-optimize -fplugin-arg-redelim-only=esr,reassoc" "-fplugin-arg-redelim-only=esr -DAS_WRITTEN" "-fplugin-arg-redelim-only=esr,reassoc -DREGROUPED" } */
#include <limits.h>

#include "support/trials.h"

KERNEL void sum(int n, const int *restrict a, const int *restrict c, int *restrict b) {
  for (int i = 1; i < n; i++) b[i] = (a[i] + a[i - 1] + c[i - 1] + c[i]) / 4;
}
/* { dg-final { with-flags -ftrapv { scan-dump-not esr {additions: 3 -> 2$} sum } } } */
/* { dg-final { with-flags AS_WRITTEN { scan-dump esr {additions: 3 -> 3$} sum } } } */
/* { dg-final { with-flags REGROUPED { scan-dump esr {additions: 3 -> 2$} sum } } } */

PLAIN static int *alternating(int count) {
  int *array = ints(count);
  for (int i = 0; i < count; i++) array[i] += i % 2 ? INT_MAX - 100 : 100 - INT_MAX;
  return array;
}

int main(void) {
  TRIALS(sum(w, alternating(w), alternating(w), ints(w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
