/* Bodies that OpenMP outlines, and loops that it declares independent. */
/* { dg-do run } */
/* { dg-options "-fopenmp -fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=4096" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=rows" } */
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

int main(void) {
  TRIALS(shared_rows(h, w, floats(h * w), floats(h * w)))
  TRIALS(shared_columns(h, w, floats(h * w), floats(h * w)))
  TRIALS(record_number(reduction(h, w, floats(h * w))))
  TRIALS(simd(h, w, floats(h * w), floats(h * w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
