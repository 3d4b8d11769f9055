/* A window of variable size, or a branch on an invariant, gets a version for each likely case. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-O2 -g" } */
#include "support/trials.h"

#define INTERIOR(margin)                                                                           \
  for (int y = margin; y < h - (margin); y++)                                                      \
    for (int x = margin; x < w - (margin); x++)
#define A(v, u) a[(y + (v)) * w + x + (u)]
#define B b[y * w + x]
#define IMAGES int h, int w, int k, const int *a, int *b

KERNEL void radius(IMAGES) {
  INTERIOR(k) {
    int sum = 0;
    for (int v = -k; v <= k; v++)
      for (int u = -k; u <= k; u++) sum += A(v, u);
    B = sum / (2 * k + 1);
  }
}
/* { dg-final { scan-dump-times esr {^chosen: } 3 radius } } */
/* { dg-final { scan-remark {optimized: .*where k is 2, } } } */
/* { dg-final { scan-remark {missed: .*for other sizes of its window; make the size a constant} } } */

KERNEL void diameter(IMAGES) {
  int size = 2 * k + (h & 1), total = 0;
  __asm__("" : "+r"(size));
  INTERIOR(size / 2) {
    for (int v = 0; v < size; v++)
      for (int u = 0; u < size; u++) total += A(v - size / 2, u - size / 2);
  }
  b[0] = total;
}
/* { dg-final { scan-dump-times esr {^chosen: } 3 diameter } } */

static inline int clamp(int i, int n) { return i < 0 ? 0 : i >= n ? n - 1 : i; }

KERNEL void clamped(IMAGES) {
  INTERIOR(0) {
    int sum = 0;
    for (int u = -k; u <= k; u++) sum += 99 / a[y * w + clamp(x + u, w)];
    B = sum;
  }
}
/* { dg-final { scan-dump-times esr {^chosen: } 3 clamped } } */

/* The border changes the radius, so a second version could start in the middle of a row. */
KERNEL void changing_radius(int h, int w, int *k, const int *a, int *b) {
  INTERIOR(0) {
    int sum = 0;
    for (int u = -*k; u <= *k; u++) sum += 99 / a[y * w + clamp(x + u, w)];
    B = sum;
    if (x == w - 1) *k = *k % 3 + 1;
  }
}
/* { dg-final { scan-dump-times esr {^chosen: } 1 changing_radius } } */

KERNEL void not_a_window(IMAGES) {
  for (int y = 1; y < h; y++)
    for (int x = -k; x <= k; x++) b[y * w + x + k] = 99 / A(0, k) + 99 / A(-1, k);
}
/* { dg-final { scan-dump-not esr {^  where } not_a_window } } */

KERNEL void optional(IMAGES, const int *bias, int *extra) {
  INTERIOR(1) {
    int sum = 99 / A(0, -1) + 99 / A(0, 1) + 99 / A(1, 0);
    if (bias) sum += bias[y * w + x];
    B = sum;
    if (extra) extra[y * w + x] = -sum;
  }
}
/* { dg-final { scan-dump-times esr {^chosen: } 4 optional } } */

KERNEL void odd_rows(IMAGES) {
  int total = 0;
  INTERIOR(1) total += y % 2 ? 99 / A(0, -1) + 99 / A(0, 1) : 99 / A(1, 0) - 99 / A(1, 1);
  b[0] = total;
}
/* { dg-final { scan-dump-times esr {^chosen: } 2 odd_rows } } */

#define ARRAYS ints(h *w), ints(h *w + 1)

int main(void) {
  for (int k = 0; k < 5; k++) {
    TRIALS(radius(h, w, k, ARRAYS))
    TRIALS(diameter(h, w, k, ARRAYS))
    TRIALS(clamped(h, w, k, ARRAYS))
    TRIALS(int changing = k; changing_radius(h, w, &changing, ARRAYS))
    TRIALS(if (w > 2 * k) not_a_window(h, w, k, ARRAYS))
    TRIALS(optional(h, w, k, ARRAYS, k & 1 ? ints(h * w) : NULL, k & 2 ? ints(h * w) : NULL))
  }
  TRIALS(odd_rows(h, w, 0, ARRAYS))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
