/* Subscripts and bounds with about as many terms as a polynomial can hold. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-O2" "-Ofast -fplugin-arg-redelim-esr-jam=2" } */
#include "support/trials.h"

#define FOUR(i) (q[i] + q[(i) + 1] + q[(i) + 2] + q[(i) + 3])
#define COLUMN(x) (a[y * w + (x)] + a[y * w + w + (x)] + a[y * w + 2 * w + (x)])

/* The first row's address fits, and the second's does not. */
KERNEL void next_row(int h, int w, const long *q, const float *a, float *b) {
  long start = FOUR(0) * (FOUR(4) + q[8]), pitch = w + FOUR(9);
  for (long y = 0; y < h; y++)
    for (long x = 0; x < w - 1; x++) b[start + y * pitch + x] = COLUMN(x) + COLUMN(x + 1);
}
/* { dg-final { scan-dump esr {refused: a subscript has too many terms} next_row } } */

KERNEL void fewer_terms(int h, int w, const long *q, const float *a, float *b) {
  long start = FOUR(0) * FOUR(4), pitch = w + FOUR(9);
  for (long y = 0; y < h; y++)
    for (long x = 0; x < w - 1; x++) b[start + y * pitch + x] = COLUMN(x) + COLUMN(x + 1);
}
/* { dg-final { scan-dump-not esr {refused} fewer_terms } } */

/* Each bound fits, and their difference does not. */
KERNEL void between_bounds(int w, const long *q, const float *a, float *b) {
  long first = FOUR(0) * FOUR(4), end = FOUR(8) * FOUR(12) + w;
  for (long x = first; x < end; x += 2) b[x] = 1 / a[x] + 1 / a[x + 2];
}
/* { dg-final { scan-dump esr {refused: its trip count is not known} between_bounds } } */

int main(void) {
  static const long zeros[16];
  TRIALS(next_row(h, w, zeros, floats(h * w + 2 * w), floats(h * w)));
  TRIALS(fewer_terms(h, w, zeros, floats(h * w + 2 * w), floats(h * w)));
  TRIALS(between_bounds(w, zeros, floats(w + 2), floats(w)));
}
/* { dg-final { same-output-as-gcc } } */
