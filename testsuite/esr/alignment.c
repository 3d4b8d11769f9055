/* New accesses claim no more alignment than the program's, whatever a typedef says of the type. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -Wno-psabi" } */
/* { dg-additional-options "-mtune=core2" { target x86_64-*-* } } */
/* { dg-flag-sets "-ftree-vectorize -fvect-cost-model=very-cheap -fplugin-arg-redelim-esr-carrier=vectors" "-O3 -fplugin-arg-redelim-esr-carrier=strips" } */
#include "support/trials.h"

/* With may_alias each is a type of its own, and not just a variant of float. */
typedef float __attribute__((aligned(32), may_alias)) aligned_float;
typedef float __attribute__((aligned(1), may_alias)) loose_float;

KERNEL float over(int n, aligned_float k, aligned_float total, const float *a, float *b) {
  for (int i = 1; i < n; i++) {
    total += k;
    b[i] = k / a[i] + k / a[i - 1];
  }
  return total;
}
/* { dg-final { scan-dump esr {^chosen: } over } } */

KERNEL void under(int n, float k, const float *a, loose_float *b) {
  for (int i = 1; i < n; i++) b[i] += k / a[i] + k / a[i - 1];
}
/* { dg-final { scan-dump esr {^chosen: } under } } */

PLAIN static loose_float *misplaced(int n) {
  loose_float *array = (loose_float *)((char *)floats(n + 1) + 1);
  for (int i = 0; i < n; i++) array[i] = (float)i;
  return array;
}

int main(void) {
  TRIALS(record_number(over(w, 3, 1, floats(w), floats(w))))
  TRIALS(under(w, 3, floats(w), misplaced(w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
