/* Whole expressions are numbered across iterations, bit for bit. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=4096" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-O3 -march=x86-64-v3 -ffp-contract=off -fplugin-arg-redelim-esr-carrier=strips" } */
#include <math.h>

#include "support/trials.h"

#define ARRAYS const float *restrict a, const float *restrict c, float *restrict b

static inline float ratio(const float *a, const float *c, int i) { return a[i] / (c[i] + 1); }

KERNEL void temporaries(int n, ARRAYS) {
  for (int i = 1; i < n; i++) {
    int before = i - 1;
    float top = a[before], bottom = 1 + c[before];
    b[i] = ratio(a, c, i) - top / bottom;
  }
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} temporaries } } */

KERNEL void invariants(int n, float k, ARRAYS) {
  for (int i = 1; i < n; i++) b[i] = (a[i] * k) / c[0] - (k * a[i - 1]) / c[0];
}
/* { dg-final { with-flags scalars { scan-dump esr {multiplications: 2 -> 1$} invariants } } } */

KERNEL void conversions(int n, const int *restrict a, double *restrict b) {
  for (int i = 2; i < n; i++) b[i] = (double)(1000 / a[i]) / (double)(1000 / a[i - 2]);
}
/* { dg-final { scan-dump esr {divisions: 3 -> 2$} conversions } } */

KERNEL void extremes(int n, const int *restrict a, const int *restrict c, int *restrict b) {
  for (int i = 1; i < n; i++)
    b[i] = (a[i] < c[i] ? a[i] : c[i]) * (c[i - 1] < a[i - 1] ? c[i - 1] : a[i - 1]);
}
/* { dg-final { with-flags scalars { scan-dump esr {minima: 2 -> 1$} extremes } } } */

KERNEL void built_ins(int n, ARRAYS) {
  for (int i = 1; i < n; i++) b[i] = atanf(fabsf(a[i] - c[i])) - atanf(fabsf(a[i - 1] - c[i - 1]));
}
/* { dg-final { scan-dump esr {calls of atanf: 2 -> 1$} built_ins } } */

KERNEL void const_calls(int n, ARRAYS) {
  for (int i = 1; i < n - 1; i++) b[i] = counted(a[i - 1]) * counted(a[i + 1]) - counted(a[i]);
}
/* { dg-final { scan-dump esr {calls: 3 -> 1$} const_calls } } */

KERNEL void doubling(int n, ARRAYS) {
  for (int i = 0; i < n - 3; i++) b[i] = 1 / (a[i] + a[i]) - 1 / (2 * a[i + 3]);
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} doubling } } */

/* The flow to the right and the next cell's flow to the left differ only in sign. */
KERNEL void mirrored(int n, ARRAYS) {
  for (int i = 1; i < n - 1; i++) {
    float left = a[i - 1] - a[i], right = a[i + 1] - a[i];
    b[i] = left / (1 + left * left) + right / (1 + right * right);
  }
}
/* { dg-final { with-flags scalars { scan-dump esr {multiplications: 2 -> 1$} mirrored } } } */

KERNEL void counter_as_number(int n, ARRAYS) {
  for (int i = 1; i < n - 1; i++) b[i] = a[i] / i - a[i + 1] / (i + 1);
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} counter_as_number } } */

/* Each operand recurs, but at a distance of its own. */
KERNEL void unequal_distances(int n, float k, ARRAYS) {
  for (int i = 0; i < n - 2; i++) b[i] = (a[i] + k) / c[i] - (a[i + 1] + k) / c[i + 2];
}
/* { dg-final { with-flags scalars { scan-dump esr {divisions: 2 -> 2$} unequal_distances } } } */

KERNEL void unequal_invariants(int n, float k, float m, ARRAYS) {
  for (int i = 1; i < n; i++) b[i] = k / a[i] - m / a[i - 1];
}
/* { dg-final { with-flags scalars { scan-dump esr {divisions: 2 -> 2$} unequal_invariants } } } */

KERNEL void swapped_operands(int n, ARRAYS) {
  for (int i = 1; i < n - 1; i++) b[i] = a[i] / a[i + 1] - a[i] / a[i - 1];
}
/* { dg-final { with-flags scalars { scan-dump esr {divisions: 2 -> 2$} swapped_operands } } } */

#define FLOATS floats(w), floats(w), floats(w)

int main(void) {
  TRIALS(temporaries(w, FLOATS))
  TRIALS(invariants(w, 0.3F, FLOATS))
  TRIALS(conversions(w, ints(w), doubles(w)))
  TRIALS(extremes(w, ints(w), ints(w), ints(w)))
  TRIALS(built_ins(w, FLOATS))
  TRIALS(const_calls(w, FLOATS))
  TRIALS(doubling(w, FLOATS))
  TRIALS(mirrored(w, FLOATS))
  TRIALS(counter_as_number(w, FLOATS))
  TRIALS(unequal_distances(w, 0.3F, FLOATS))
  TRIALS(unequal_invariants(w, 2, 3, FLOATS))
  TRIALS(swapped_operands(w, FLOATS))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
