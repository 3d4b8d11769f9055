/* A sum under a condition adds -0.0 where the condition fails only if that changes nothing. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
#include "support/trials.h"

#define SUM(name, type, update)                                                                    \
  KERNEL type name(int w, const int *kinds, const type *terms, const float *a,                     \
                   float *restrict b) {                                                            \
    type sum = 0;                                                                                  \
    for (int x = 1; x < w; x++) {                                                                  \
      b[x] = 1 / a[x - 1] + 1 / a[x];                                                              \
      type term = terms[x];                                                                        \
      update;                                                                                      \
    }                                                                                              \
    return sum;                                                                                    \
  }

SUM(two_tests, float, if (kinds[x] > 2 && term < 9) sum += term)
/* { dg-final { scan-dump esr {-0\.0} two_tests } } */

/* Adding the term where the sum is cleared might overflow. */
SUM(cleared, float, if (kinds[x] == 2) sum += term; else if (kinds[x] == 1) sum = 0)
/* { dg-final { scan-dump esr {^chosen: } cleared } } */
/* { dg-final { scan-dump-not esr {-0\.0} cleared } } */

#if defined __x86_64__ && defined __DEC64_MAX__
SUM(decimal, _Decimal64, if (kinds[x] > 5) sum += term)
/* { dg-final { on-target x86_64-* { scan-dump esr {^chosen: } decimal } } } */

PLAIN static void try_decimal(int w) {
  _Decimal64 *terms = guarded(w * sizeof *terms);
  for (int x = 0; x < w; x++) terms[x] = x;
  _Decimal64 sum = decimal(w, ints(w), terms, floats(w), floats(w));
  record(&sum, sizeof sum);
}
#endif

int main(void) {
  TRIALS(record_number(two_tests(w, ints(w), floats(w), floats(w), floats(w))));
  TRIALS(record_number(cleared(w, ints(w), floats(w), floats(w), floats(w))));
#if defined __x86_64__ && defined __DEC64_MAX__
  TRIALS(try_decimal(w));
#endif
}
/* { dg-final { same-output-as-gcc } } */
