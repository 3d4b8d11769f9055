/* Two versions with a border must never both run. They would where another guess settles the branch
   that tells them apart. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
#include "support/trials.h"

#define SMOOTH(step)                                                                               \
  float sum = 1 / a[x * (step)];                                                                   \
  if (x > 0) sum += 1 / a[(x - 1) * (step)];                                                       \
  if (x < w - 1) sum += 1 / a[(x + 1) * (step)]

KERNEL void by_stride(int w, int step, const float *a, float *b) {
  for (int x = 0; x < w; x++) {
    SMOOTH(step);
    if (step < 0) sum = -sum;
    b[x] += sum;
  }
}
/* { dg-final { scan-dump-times esr {^chosen: } 1 by_stride } } */

KERNEL void independent(int w, int first, int second, const float *a, float *b) {
  for (int x = 0; x < w; x++) {
    SMOOTH(1);
    if (first > 5) sum = 1 / sum;
    if (second > 5) sum = -sum;
    b[x] += sum;
  }
}
/* { dg-final { scan-dump-times esr {^chosen: } 4 independent } } */

int main(void) {
  TRIALS(by_stride(w, 1 + h % 2, floats(2 * w), floats(w)));
  TRIALS(independent(w, h, w % 12, floats(w), floats(w)));
}
/* { dg-final { same-output-as-gcc } } */
