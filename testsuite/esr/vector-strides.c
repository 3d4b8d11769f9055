/* Strides in rotating vectors. Every other element is picked from whole vectors, which must not
   reach past what the program reads; other strides, and calls, go lane by lane. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -ftree-vectorize -fvect-cost-model=very-cheap -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=vectors -ffp-contract=off" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-jam=1" "-march=x86-64-v3 -fplugin-arg-redelim-esr-jam=1" "-O3 -march=x86-64-v3 -fplugin-arg-redelim-esr-jam=2" "-march=x86-64-v4 -mprefer-vector-width=512" } */
#include <math.h>

#include "support/trials.h"

#define CELLS                                                                                      \
  for (int y = 0; y < h; y++)                                                                      \
    for (int x = 0; x < w; x++)
#define A(j, i) a[(2 * y + (j)) * (2 * w + 1) + 2 * x + (i)]
#define ROW(j) (A(j, 0) + 2 * A(j, 1) + A(j, 2))
#define FINE ((2 * h + 1) * (2 * w + 1))
#define HALVE(name, type, scale)                                                                   \
  KERNEL void name(int h, int w, const type *a, type *b) {                                         \
    CELLS b[y * w + x] = (type)((ROW(0) + 2 * ROW(1) + ROW(2)) scale);                             \
  }

HALVE(halve_bytes, uint8_t, >> 4)
HALVE(halve_shorts, int16_t, >> 4)
HALVE(halve_ints, int, / 16)
HALVE(halve_floats, float, / 16)
HALVE(halve_doubles, double, / 16)

/* The odd elements are never read, and may be zero. */
KERNEL void evens(int h, int w, const float *a, double *b) {
  CELLS b[y * w + x] = 1 / A(0, 0) + 1 / A(0, 2) + 1 / A(2, 0) + 1 / A(2, 2);
}

KERNEL void mixed(int h, int w, const float *a, const float *c, int *b) {
  CELLS b[y * w + x] =
      (int)(A(0, 0) / A(0, 1)) * c[x] + (A(2, 0) < A(2, 1) ? A(2, 0) / A(2, 1) : 5);
}

KERNEL void thirds(int w, const double *a, double *b) {
  for (int x = 1; x < w; x++) b[3 * x] = exp(a[3 * x] / 9) - exp(a[3 * x - 3] / 9);
}

/* { dg-final { scan-dump-times esr {^chosen: .*rotating vectors} 8 } } */

PLAIN static void try_evens(int h, int w) {
  float *a = floats(FINE);
  CELLS A(0, 1) = 0;
  evens(h, w, a, doubles(h * w));
}

int main(void) {
  TRIALS(halve_bytes(h, w, bytes(FINE), bytes(h * w)))
  TRIALS(halve_shorts(h, w, shorts(FINE), shorts(h * w)))
  TRIALS(halve_ints(h, w, ints(FINE), ints(h * w)))
  TRIALS(halve_floats(h, w, floats(FINE), floats(h * w)))
  TRIALS(halve_doubles(h, w, doubles(FINE), doubles(h * w)))
  TRIALS(try_evens(h, w))
  TRIALS(mixed(h, w, floats(FINE - 1), floats(w), ints(h * w)))
  TRIALS(thirds(w, doubles(3 * w - 2), doubles(3 * w - 2)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
