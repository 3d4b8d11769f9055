/* Bodies that OpenMP outlines, and loops that it declares independent. */
/* { dg-do run } */
/* { dg-options "-fopenmp -fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=4096" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=rows" "-O3 -march=x86-64-v3 -ffp-contract=off" } */
#include "support/trials.h"

#define F(y, x) (1 / a[(y)*w + (x)])
#define STENCIL (F(y, x) + F(y, x - 1) - F(y - 1, x))
#define IMAGES int h, int w, const float *a, float *b

KERNEL void shared_rows(IMAGES) {
#pragma omp parallel for num_threads(2)
  for (int y = 1; y < h; y++)
    for (int x = 1; x < w; x++) b[y * w + x] = STENCIL;
}
/* { dg-final { scan-dump esr {^chosen: } shared_rows } } */

KERNEL void shared_columns(IMAGES) {
  for (int y = 1; y < h && y < 2; y++) {
#pragma omp parallel for num_threads(2)
    for (int x = 1; x < w; x++) b[y * w + x] = STENCIL;
  }
}
/* { dg-final { scan-dump esr {^chosen: } shared_columns } } */

KERNEL int reduction(int h, int w, const float *a) {
  int sum = 0;
#pragma omp parallel for num_threads(2) reduction(+ : sum)
  for (int y = 1; y < h; y++)
    for (int x = 1; x < w; x++) sum += (int)(100 * STENCIL);
  return sum;
}
/* { dg-final { scan-dump esr {^chosen: } reduction } } */

KERNEL void simd(IMAGES) {
  for (int y = 1; y < h; y++) {
#pragma omp simd
    for (int x = 1; x < w; x++) b[y * w + x] = STENCIL;
  }
}
/* { dg-final { scan-dump esr {^chosen: } simd } } */

/* It is also given one array twice: each element is read before it is overwritten. */
KERNEL void ivdep(int n, const float *a, float *b) {
#pragma GCC ivdep
  for (int i = 0; i < n - 2; i++) b[i] = 1 / a[i + 1] + 1 / a[i + 2];
}
/* { dg-final { scan-dump esr {and 0 overlap checks} ivdep } } */
/* { dg-final { scan-dump esr {^chosen: } ivdep } } */

/* The pragma says nothing of what one iteration stores and then loads. */
KERNEL void stores_first(int n, const float *a, float *b, const float *c, float *restrict d) {
#pragma GCC ivdep
  for (int i = 1; i < n; i++) {
    b[i] = 1 / a[i] + 1 / a[i - 1];
    d[i] = c[i];
  }
}
/* { dg-final { scan-dump esr {and 1 overlap checks} stores_first } } */

/* Nor of iterations that are further apart than it states. */
KERNEL void short_distance(int n, const float *a, float *b) {
#pragma omp simd safelen(4)
  for (int i = 1; i < n; i++) b[i] = 1 / a[i] + 1 / a[i - 1];
}
/* { dg-final { scan-dump esr {and 1 overlap checks} short_distance } } */

int main(void) {
  TRIALS(float *a = floats(w); ivdep(w, a, a))
  TRIALS(float *a = floats(w + 1); ivdep(w, a, a + 1))
  TRIALS(float *b = floats(w); stores_first(w, floats(w), b, b, floats(w)))
  TRIALS(float *a = floats(w + 5); short_distance(w, a, a + 5))
  TRIALS(shared_rows(h, w, floats(h * w), floats(h * w)))
  TRIALS(shared_columns(h, w, floats(h * w), floats(h * w)))
  TRIALS(record_number(reduction(h, w, floats(h * w))))
  TRIALS(simd(h, w, floats(h * w), floats(h * w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
