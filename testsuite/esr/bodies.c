/* Reductions, recurrences, several outputs, updates in place, branches and imperfect nests. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=4096" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=rows" "-O3 -march=x86-64-v3 -ffp-contract=off -fplugin-arg-redelim-esr-carrier=strips" } */
#include "support/trials.h"

#define INTERIOR                                                                                   \
  for (int y = 1; y < h; y++)                                                                      \
    for (int x = 1; x < w; x++)
#define F(y, x) (1 / a[(y)*w + (x)])
#define G(y, x) counted(a[(y)*w + (x)])
#define STENCIL (F(y, x) + F(y - 1, x) - G(y, x) / G(y, x - 1))
#define IMAGES int h, int w, const float *a, float *b

/* Tiles would change the order of this sum, and so its rounding. */
KERNEL float ordered_sum(int h, int w, const float *a) {
  float sum = 0;
  INTERIOR sum += STENCIL;
  return sum;
}
/* { dg-final { scan-dump esr {^chosen: } ordered_sum } } */
/* { dg-final { scan-dump-not esr {^chosen: .*buffered rows} ordered_sum } } */

KERNEL unsigned two_reductions(int h, int w, const float *a) {
  unsigned sum = 0;
  int most = 0;
  INTERIOR {
    int value = (int)(STENCIL * 1000);
    sum += value;
    most = value > most ? value : most;
  }
  return sum ^ most;
}
/* { dg-final { scan-dump esr {^chosen: } two_reductions } } */

KERNEL void running_average(IMAGES) {
  float average = 0;
  INTERIOR b[y * w + x] = average = average / 2 + STENCIL;
}
/* { dg-final { scan-dump esr {^chosen: } running_average } } */
/* { dg-final { scan-dump-not esr {^chosen: .*buffered rows} running_average } } */

KERNEL void row_sums(IMAGES) {
  for (int y = 1; y < h; y++) {
    float sum = 0;
    for (int x = 1; x < w; x++) sum += STENCIL;
    b[y] = sum;
  }
}
/* { dg-final { scan-dump esr {^chosen: } row_sums } } */

KERNEL void outputs(IMAGES, float *c) {
  INTERIOR {
    b[y * w + x] = STENCIL;
    c[y * w + x] = b[y * w + x] * F(y - 1, x - 1);
  }
}
/* { dg-final { scan-dump esr {^chosen: } outputs } } */

KERNEL void in_place(IMAGES) { INTERIOR b[y * w + x] = b[y * w + x] / 2 + STENCIL; }
/* { dg-final { scan-dump esr {^chosen: } in_place } } */

KERNEL void branches(IMAGES) {
  INTERIOR {
    float value = STENCIL, other = F(y, x);
    if (a[y * w + x] > 6)
      b[y * w + x] = value;
    else if (x % 2)
      b[y * w + x] = -value;
    else
      b[y * w + x] = other;
  }
}
/* { dg-final { scan-dump esr {^chosen: } branches } } */

KERNEL void conditional_store(IMAGES) {
  INTERIOR {
    float value = STENCIL;
    if (value > -0.7F) b[y * w + x] = value;
  }
}
/* { dg-final { scan-dump esr {^chosen: } conditional_store } } */

KERNEL void imperfect(IMAGES, const float *weights) {
  for (int y = 1; y < h; y++) {
    float weight = weights[y] / 3;
    for (int x = 1; x < w; x++) b[y * w + x] = STENCIL * weight;
  }
}
/* { dg-final { scan-dump esr {^chosen: } imperfect } } */

KERNEL void framed(IMAGES) {
  for (int y = 1; y < h; y++) {
    b[y * w] = a[y * w];
    for (int x = 1; x < w - 1; x++) b[y * w + x] = STENCIL;
    b[y * w + w - 1] = (float)y;
  }
}
/* { dg-final { scan-dump esr {^chosen: } framed } } */

/* The ends of a row copy what its columns have just stored. */
KERNEL void extended(IMAGES) {
  for (int y = 1; y < h; y++) {
    for (int x = 1; x < w; x++) b[y * w + x] = STENCIL;
    b[y * w] = b[y * w + w / 2];
  }
}
/* { dg-final { scan-dump esr {^chosen: } extended } } */

KERNEL void column_sums(IMAGES) { INTERIOR b[x] = 100 / (b[x] + 50) + STENCIL; }
/* { dg-final { scan-dump esr {^chosen: } column_sums } } */

KERNEL void triangle(IMAGES) {
  for (int y = 1; y < h; y++)
    for (int x = y; x < w; x++) b[y * w + x] = STENCIL;
}
/* { dg-final { scan-dump esr {^chosen: } triangle } } */

#define FLOATS h, w, floats(h *w), floats(h *w)

int main(void) {
  TRIALS(record_number(ordered_sum(h, w, floats(h * w))))
  TRIALS(record_number(two_reductions(h, w, floats(h * w))))
  TRIALS(running_average(FLOATS))
  TRIALS(row_sums(h, w, floats(h * w), floats(h)))
  TRIALS(outputs(FLOATS, floats(h * w)))
  TRIALS(in_place(FLOATS))
  TRIALS(branches(FLOATS))
  TRIALS(conditional_store(FLOATS))
  TRIALS(imperfect(FLOATS, floats(h)))
  TRIALS(if (w) framed(FLOATS))
  TRIALS(if (w) extended(FLOATS))
  TRIALS(column_sums(h, w, floats(h * w), floats(w)))
  TRIALS(triangle(FLOATS))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
