/* Each associative operator is regrouped so that a part recurs, where the type and flags allow. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=scalars" } */
/* { dg-flag-sets "-fno-fast-math" "-ffast-math" } */
#include "support/trials.h"

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define ARRAYS(type) const type *restrict a, const type *restrict c, type *restrict b
#define SCATTERED(op)                                                                              \
  for (int i = 1; i < n; i++) b[i] = a[i] op a[i - 1] op c[i - 1] op c[i]

KERNEL void sum(int n, ARRAYS(uint32_t)) { SCATTERED(+); }
/* { dg-final { scan-dump esr {additions: 3 -> 2$} sum } } */

KERNEL void product(int n, ARRAYS(uint32_t)) { SCATTERED(*); }
/* { dg-final { scan-dump esr {multiplications: 3 -> 2$} product } } */

KERNEL void conjunction(int n, ARRAYS(uint32_t)) { SCATTERED(&); }
/* { dg-final { scan-dump esr {bitwise operations: 3 -> 2$} conjunction } } */

KERNEL void disjunction(int n, ARRAYS(uint32_t)) { SCATTERED(|); }
/* { dg-final { scan-dump esr {bitwise operations: 3 -> 2$} disjunction } } */

KERNEL void parity(int n, ARRAYS(uint32_t)) { SCATTERED(^); }
/* { dg-final { scan-dump esr {bitwise operations: 3 -> 2$} parity } } */

KERNEL void difference(int n, ARRAYS(int)) {
  for (int i = 1; i < n; i++) b[i] = a[i] + a[i - 1] - c[i - 1] - c[i];
}
/* { dg-final { scan-dump esr {loads: 4 -> 2$} difference } } */
/* { dg-final { scan-dump esr {subtractions: 2 -> 1$} difference } } */

KERNEL void least(int n, ARRAYS(int)) {
  for (int i = 1; i < n; i++) {
    int x = MIN(a[i], a[i - 1]), y = MIN(c[i - 1], c[i]);
    b[i] = MIN(x, y);
  }
}
/* { dg-final { scan-dump esr {minima: 3 -> 2$} least } } */

/* Seven in a row are two runs of four that overlap. */
KERNEL void greatest(int n, ARRAYS(int)) {
  for (int i = 0; i < n - 6; i++) {
    int most = a[i];
    for (int k = 1; k < 7; k++) most = MAX(most, a[i + k]);
    b[i] = most;
  }
}
/* { dg-final { scan-dump esr {maxima: 6 -> 3$} greatest } } */

KERNEL void alignment(int n, ARRAYS(uint32_t)) {
  for (int i = 0; i < n - 3; i++) b[i] = a[i + 1] * a[i + 3] * c[i] * c[i + 3] * c[i + 2];
}
/* { dg-final { scan-dump esr {multiplications: 4 -> 3$} alignment } } */

/* The sums are equal only once regrouped, and the products only after that. */
KERNEL void intertwined(int n, ARRAYS(uint32_t)) {
  for (int i = 2; i < n; i++)
    b[i] = (a[i] + c[i] + c[i - 1]) * a[i - 1] * (c[i - 2] + a[i - 1] + c[i - 1]) * a[i];
}
/* { dg-final { scan-dump esr {additions: 4 -> 2$} intertwined } } */
/* { dg-final { scan-dump esr {multiplications: 3 -> 2$} intertwined } } */

KERNEL void float_sum(int n, ARRAYS(float)) { SCATTERED(+); }
/* { dg-final { with-flags -ffast-math { scan-dump esr {additions: 3 -> 2$} float_sum } } } */
/* { dg-final { with-flags -fno-fast-math { scan-dump esr {additions: 3 -> 3$} float_sum } } } */

KERNEL void float_product(int n, ARRAYS(float)) { SCATTERED(*); }
/* { dg-final { with-flags -ffast-math { scan-dump esr {multiplications: 3 -> 2$} float_product } } } */
/* { dg-final { with-flags -fno-fast-math { scan-dump esr {multiplications: 3 -> 3$} float_product } } } */

KERNEL void float_least(int n, ARRAYS(float)) {
  for (int i = 1; i < n; i++) {
    float x = MIN(a[i], a[i - 1]), y = MIN(c[i - 1], c[i]);
    b[i] = MIN(x, y);
  }
}
/* { dg-final { with-flags -ffast-math { scan-dump esr {minima: 3 -> 2$} float_least } } } */
/* { dg-final { with-flags -fno-fast-math { scan-dump-not esr {minima} float_least } } } */

KERNEL void symmetric_weights(int n, ARRAYS(float)) {
  for (int i = 2; i < n - 2; i++)
    b[i] = c[0] * a[i - 2] + c[1] * a[i - 1] + c[2] * a[i] + c[1] * a[i + 1] + c[0] * a[i + 2];
}
/* { dg-final { with-flags -ffast-math { scan-dump esr {multiplications: 5 -> 3$} symmetric_weights } } } */

#define WORDS w, words(w), words(w), words(w)
#define INTS w, ints(w), ints(w), ints(w)
#define FLOATS w, floats(w), floats(w), floats(w)

int main(void) {
  TRIALS(sum(WORDS); product(WORDS); alignment(WORDS); intertwined(WORDS))
  TRIALS(conjunction(WORDS); disjunction(WORDS); parity(WORDS))
  TRIALS(difference(INTS); least(INTS); greatest(INTS))
  TRIALS(float_sum(FLOATS); float_product(FLOATS); float_least(FLOATS); symmetric_weights(FLOATS))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
