/* Boundary tests, clamps and wrap-arounds: the interior is rewritten, and the border is not lost.
 */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=4096" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=rows" } */
#include "support/trials.h"

#define EVERYWHERE(type)                                                                           \
  for (type y = 0; y < h; y++)                                                                     \
    for (type x = 0; x < w; x++)
#define F(y, x) (1 / a[(y)*w + (x)])
#define IMAGES(type) type h, type w, const float *restrict a, float *restrict b

static inline int clamp(int i, int size) { return i < 0 ? 0 : i >= size ? size - 1 : i; }

KERNEL void copied(IMAGES(int)) {
  EVERYWHERE(int) {
    if (x == 0 || y == 0 || x == w - 1 || y == h - 1)
      b[y * w + x] = a[y * w + x];
    else
      b[y * w + x] = F(y, x - 1) + F(y, x + 1) - F(y - 1, x) * F(y + 1, x);
  }
}
/* { dg-final { scan-dump esr {^chosen: } copied } } */

KERNEL void skipped(IMAGES(unsigned)) {
  EVERYWHERE(unsigned) {
    if (x < 2 || y < 1) continue;
    b[y * w + x] += F(y, x - 2) + F(y, x) - F(y - 1, x);
  }
}
/* { dg-final { scan-dump esr {^chosen: } skipped } } */

KERNEL void clamped(IMAGES(int)) {
  EVERYWHERE(int)
  b[y * w + x] = F(y, clamp(x - 1, w)) + F(y, clamp(x + 2, w)) - F(clamp(y + 1, h), x);
}
/* { dg-final { scan-dump esr {^chosen: } clamped } } */

KERNEL void periodic(IMAGES(int)) {
  EVERYWHERE(int) b[y * w + x] = F(y, (x + w - 1) % w) + F(y, (x + 1) % w) - F((y + 1) % h, x);
}
/* { dg-final { scan-dump esr {^chosen: } periodic } } */

KERNEL void reflected(IMAGES(int)) {
  EVERYWHERE(int) b[y * w + x] = F(y, abs(x - 1) % w) - F(y, x);
}
/* { dg-final { scan-dump esr {^chosen: } reflected } } */

KERNEL void padded(IMAGES(int)) {
  EVERYWHERE(int) {
    float sum = 0;
    for (int j = -1; j <= 1; j++)
      for (int i = -1; i <= 1; i++)
        if (y + j >= 0 && y + j < h && x + i >= 0 && x + i < w) sum += F(y + j, x + i);
    b[y * w + x] = sum;
  }
}
/* { dg-final { scan-dump esr {^chosen: } padded } } */

/* The border must run in its turn, since it may do anything. */
KERNEL void border_reads_output(int n, const float *restrict a, float *restrict b) {
  for (int i = 0; i < n; i++) b[i] = i == 0 ? b[1] : 1 / a[i] + 1 / a[i - 1];
}
/* { dg-final { scan-dump esr {^chosen: } border_reads_output } } */

KERNEL void border_writes_input(int n, float *restrict a, float *restrict b) {
  for (int i = 0; i < n; i++)
    if (i < 2)
      a[i] = 7;
    else
      b[i] = 1 / a[i] + 1 / a[i - 2];
}
/* { dg-final { scan-dump esr {^chosen: } border_writes_input } } */

float scale;

PLAIN static void rescale(void) { scale += 1; }

KERNEL float border_calls(int n, const float *a) {
  float sum = 0;
  for (int i = 0; i < n; i++)
    if (i == 0 || i == n - 1)
      rescale();
    else
      sum += scale * counted(a[i]) / counted(a[i - 1]);
  return sum;
}
/* { dg-final { scan-dump esr {^chosen: } border_calls } } */

KERNEL void border_overlaps(int n, const float *a, float *b) {
  for (int i = 0; i < n; i++) b[i] = 1 / a[i] + 1 / a[i + 1] + a[i == 0 ? n + 4 : i - 1];
}
/* { dg-final { scan-dump esr {^chosen: } border_overlaps } } */

/* What is read under a condition is safe where a neighbouring iteration reads it anyway. */
KERNEL void upwind(int n, const float *restrict speed, const int *restrict a, int *restrict b) {
  for (int i = 0; i < n; i++)
    b[i] = a[i] * a[i] * a[i] -
           (speed[i] > 6 ? a[i - 1] * a[i - 1] * a[i - 1] : a[i + 1] * a[i + 1] * a[i + 1]);
}
/* { dg-final { with-flags scalars { scan-dump esr {^chosen: } upwind } } } */

PLAIN static float *inward(int n) {
  float *speed = floats(n);
  if (n) speed[0] = 0, speed[n - 1] = 9;
  return speed;
}

#define FLOATS h, w, floats(h *w), floats(h *w)

int main(void) {
  TRIALS(copied(FLOATS))
  TRIALS(skipped(FLOATS))
  TRIALS(clamped(FLOATS))
  TRIALS(periodic(FLOATS))
  TRIALS(reflected(FLOATS))
  TRIALS(padded(FLOATS))
  TRIALS(border_reads_output(w, floats(w), floats(w + 1)))
  TRIALS(border_writes_input(w, floats(w), floats(w)))
  TRIALS(record_number(border_calls(w, floats(w))))
  TRIALS(float *a = floats(2 * w + 9); border_overlaps(w, a, a + w + 2))
  TRIALS(if (w > 1) upwind(w, inward(w), ints(w), ints(w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
