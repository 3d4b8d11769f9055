/* Rotating vectors: slides, rings, jammed rows, the overlapping last vector, and reductions. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=vectors -fplugin-arg-redelim-esr-stack=6144 -ffp-contract=off" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-jam=1 -ftree-vectorize -fvect-cost-model=very-cheap" "-march=x86-64-v3 -fplugin-arg-redelim-esr-jam=1 -ftree-vectorize -fvect-cost-model=very-cheap" "-O3 -march=x86-64-v3 -fplugin-arg-redelim-esr-jam=2" "-march=x86-64-v4 -mprefer-vector-width=512 -fplugin-arg-redelim-esr-jam=4 -ftree-vectorize -fvect-cost-model=very-cheap" } */
#include <errno.h>
#include <fenv.h>
#include <math.h>

#include "support/trials.h"

#define INTERIOR(r)                                                                                \
  for (int y = (r); y < h - (r); y++)                                                              \
    for (int x = (r); x < w - (r); x++)
#define A(j, i) a[(y + (j)) * w + x + (i)]
#define B b[y * w + x]
#define F(j, i) (1 / A(j, i))

KERNEL void faces(int h, int w, const double *a, double *b) {
  INTERIOR(1)
  B = (A(0, 1) / A(0, 0) - A(0, 0) / A(0, -1)) + (A(1, 0) / A(0, 0) - A(0, 0) / A(-1, 0));
}
/* { dg-final { scan-dump esr {^chosen: .*rotating vectors} faces } } */
/* { dg-final { with-flags jam=1 { scan-dump esr {^  divisions: 4 -> 2$} faces } } } */
/* { dg-final { with-flags jam=2 { scan-dump esr {^  divisions: 4 -> 2.5$} faces } } } */
/* { dg-final { with-flags jam=4 { scan-dump esr {^  divisions: 4 -> 2.25$} faces } } } */

/* The ends of the middle row are in no other, and the corners must not be divided by. */
KERNEL void star(int h, int w, const float *a, float *b) {
  INTERIOR(1) B = F(-1, 0) + F(0, -1) + F(0, 0) + F(0, 1) + F(1, 0);
}
/* { dg-final { with-flags jam=1 { scan-dump esr {^  divisions: 5 -> 1$} star } } } */
/* { dg-final { with-flags x86-64-v3 { scan-dump esr {^  for rows shorter than 8: } star } } } */

/* Gaps between the rows, and columns more than a vector apart. */
KERNEL void sparse(int h, int w, const double *a, double *b) {
  for (int y = 1; y < h - 2; y++)
    for (int x = 5; x < w - 6; x++) B = F(-1, -5) + F(-1, 6) + F(2, 0) + F(2, 5);
}
/* { dg-final { scan-dump esr {^chosen: .*rotating vectors} sparse } } */

KERNEL void columns_only(int h, int w, const float *a, const float *c, float *b) {
  INTERIOR(1) B = (F(-1, 0) + F(0, 0)) * (c[x] / c[x - 1] + c[x + 1] / c[x]);
}
/* { dg-final { with-flags jam=1 { scan-dump esr {^  divisions: 4 -> 1$} columns_only } } } */

/* A column that is done twice would be added twice. */
KERNEL void update(int h, int w, const float *a, float *b) {
  INTERIOR(1) B += F(0, -1) - F(0, 1) + F(1, 1);
}
/* { dg-final { scan-dump esr {^chosen: .*rotating vectors$} update } } */

KERNEL long totals(int h, int w, const uint8_t *a, int16_t *b) {
  long sum = 5;
  unsigned mixed = 7, product = 3;
  int most = -1;
  INTERIOR(1) {
    int slope = A(0, -1) * A(-1, -1) - A(0, 1) * A(-1, 1);
    sum += slope;
    mixed ^= slope;
    product *= slope | 1;
    most = slope > most ? slope : most;
    B += slope;
  }
  return sum + mixed + product + most;
}
/* { dg-final { scan-dump esr {^chosen: .*rotating vectors$} totals } } */

KERNEL void backward(int h, int w, const float *a, float *b) {
  for (int y = h - 2; y > 0; y--)
    for (int x = w - 2; x > 0; x--) b[y * w + w - 1 - x] = F(0, -1) - F(0, 1) + F(1, 0);
}
/* { dg-final { scan-dump esr {^chosen: .*rotating vectors} backward } } */

KERNEL void roots(int h, int w, const float *a, float *b) {
  INTERIOR(1) B = sqrtf(A(0, -1)) + sqrtf(A(0, 1)) + sqrtf(A(1, 0));
}
/* { dg-final { on-target x86_64-* { scan-dump esr {^chosen: .*rotating vectors} roots } } } */

/* Each row overwrites the one before, so the last must come last. */
KERNEL void one_row(int h, int w, const float *a, float *b) {
  INTERIOR(1) b[x] = F(-1, 0) + F(1, 0) + F(1, 1);
}
/* { dg-final { scan-dump esr {^chosen: .*rotating vectors} one_row } } */

/* The rows of the output overlap, so they must not be done side by side. */
KERNEL void shingled(int h, int w, int pitch, const float *a, float *b) {
  INTERIOR(1) b[y * pitch + x] = F(-1, 0) + F(1, 0) + F(0, 1);
}
/* { dg-final { scan-dump esr {^chosen: .*rotating vectors} shingled } } */

/* The elements that are not stored may not even exist. */
KERNEL void masked(int h, int w, const uint8_t *m, const float *a, float *b) {
  INTERIOR(1) {
    float sum = F(0, -1) + F(0, 1) + F(1, 0);
    if (m[y * w + x]) B = sum;
  }
}
/* { dg-final { with-flags x86-64-v { scan-dump esr {^chosen: .*rotating vectors} masked } } } */

KERNEL void sequential(int h, int w, float *a) { INTERIOR(1) A(0, 0) = F(0, -1) + F(0, 1); }
/* { dg-final { scan-dump-not esr {^chosen: } sequential } } */

/* Its terms are added lane by lane, and row by row. */
KERNEL float ordered(int h, int w, const float *a) {
  float sum = 0;
  INTERIOR(1) sum += F(0, -1) + F(0, 1) + F(1, 0);
  return sum;
}
/* { dg-final { scan-dump esr {^chosen: .*rotating vectors$} ordered } } */

PLAIN static void try_star(int h, int w) {
  float *a = floats(h * w - 2) - 1, *b = floats(h * w);
  a[w - 1] = a[(h - 1) * w] = 0;
  feclearexcept(FE_ALL_EXCEPT);
  star(h, w, a, b);
  EXPECT(!fetestexcept(FE_DIVBYZERO | FE_INVALID));
}

/* Only the last element of the last row but one is negative, or none is. */
PLAIN static void try_roots(int h, int w) {
  float *a = floats(h * w), *b = floats(h * w);
  a[0] = a[h * w - 1] = -1;
  errno = 0;
  roots(h, w, a, b);
  EXPECT(errno == 0);
  a[(h - 1) * w - 1] = -1;
  roots(h, w, a, b);
  EXPECT(errno == EDOM);
  b[(h - 1) * w - 2] = 0;
}

PLAIN static void try_masked(int h, int w) {
  uint8_t *m = bytes(h * w);
  for (int x = 1; x < 4; x++) m[w + x] = m[(h - 1) * w - 1 - x] = 0;
  masked(h, w, m, floats(h * w), floats((h - 2) * w - 8) - w - 4);
}

int main(void) {
  TRIALS(if (h > 2 && w > 8) try_masked(h, w))
  TRIALS(faces(h, w, doubles(h * w), doubles(h * w)))
  TRIALS(if (h > 2 && w > 2) try_star(h, w))
  TRIALS(sparse(h, w, doubles(h * w), doubles(h * w)))
  TRIALS(columns_only(h, w, floats(h * w), floats(w), floats(h * w)))
  TRIALS(update(h, w, floats(h * w), floats(h * w)))
  TRIALS(record_number(totals(h, w, bytes(h * w), shorts(h * w))))
  TRIALS(backward(h, w, floats(h * w), floats(h * w)))
  TRIALS(if (h > 2 && w > 2) try_roots(h, w))
  TRIALS(one_row(h, w, floats(h * w), floats(w)))
  TRIALS(shingled(h, w, w / 2, floats(h * w), floats(h * w)))
  TRIALS(sequential(h, w, floats(h * w)))
  TRIALS(record_number(ordered(h, w, floats(h * w))))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
