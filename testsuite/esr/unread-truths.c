/* A _Bool that the program does not read may hold any bits, and they reach no result. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -ftree-vectorize -fvect-cost-model=very-cheap" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=strips" "-fplugin-arg-redelim-esr-carrier=vectors" } */
#include "support/trials.h"

KERNEL void either(int n, const uint8_t *a, const _Bool *flags, uint8_t *b) {
  for (int i = 1; i < n; i++) {
    int here = a[i] > 99 || flags[i], before = a[i - 1] > 99 || flags[i - 1];
    b[i] = (uint8_t)(3 * here + before);
  }
}
/* { dg-final { scan-dump esr {^chosen: } either } } */

PLAIN static void check(int n) {
  uint8_t *a = bytes(n), *flags = bytes(n);
  for (int i = 0; i < n; i++) flags[i] &= a[i] > 99 ? UINT8_MAX : 1;
  either(n, a, (const _Bool *)flags, bytes(n));
}

int main(void) {
  TRIALS(check(w))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
