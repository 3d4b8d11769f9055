/* The checks on entry: the new nest runs when they hold, and the original when one does not. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=4096" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=rows" } */
#include <limits.h>

#include "support/trials.h"

/* Each iteration of the original makes two calls, and each of the new nest about one. */
#define PAIR(left, right) (counted(left) / counted(right))

KERNEL void overlap(int n, const float *a, float *b) {
  for (int i = 0; i < n; i++) b[i] = PAIR(a[i], a[i + 3]);
}
/* { dg-final { scan-dump esr {^chosen: } overlap } } */

KERNEL void overlap_in_rows(int h, int w, int pitch, const float *a, float *b) {
  for (int y = 0; y < h; y++)
    for (int x = 0; x < w; x++)
      b[y * pitch + x] =
          PAIR(a[y * w + x], a[y * w + x + 1]) + 1 / a[y * w + x] - 1 / a[(y + 1) * w + x];
}
/* { dg-final { scan-dump esr {^chosen: } overlap_in_rows } } */

KERNEL void stride(int n, long step, const float *restrict a, float *restrict b) {
  for (int i = 0; i < n; i++) b[i * step] = b[i * step] / 2 + PAIR(a[i], a[i + 1]);
}
/* { dg-final { scan-dump esr {^chosen: } stride } } */

KERNEL void wrapping_index(int n, unsigned first, const float *restrict a, float *restrict b) {
  for (int i = 0; i < n; i++) b[i] = PAIR(a[first + i], a[first + i + 1]);
}
/* { dg-final { scan-dump esr {^chosen: } wrapping_index } } */

KERNEL void bound_in_memory(const int *n, const float *restrict a, int *b) {
  for (int i = 0; i < *n; i++) b[i] = (int)PAIR(a[i], a[i + 1]);
}
/* { dg-final { scan-dump esr {^chosen: } bound_in_memory } } */

KERNEL void weight_in_memory(int n, const float *weight, const float *restrict a, float *b) {
  for (int i = 0; i < n; i++) b[i] = *weight + PAIR(a[i], a[i + 1]);
}
/* { dg-final { scan-dump esr {^chosen: } weight_in_memory } } */

/* These promise only that one call's arguments do not overlap. */
static inline void cell(float *restrict out, const float *restrict left,
                        const float *restrict right) {
  *out = PAIR(*left, *right);
}

KERNEL void inlined_restrict(int n, const float *a, float *b) {
  for (int i = 1; i < n - 1; i++) cell(b + i, a + i - 1, a + i + 1);
}
/* { dg-final { scan-dump esr {^chosen: } inlined_restrict } } */

KERNEL void changing_type(int n, const float *a, int *b) {
  for (int i = 0; i < n - 1; i++) b[i] = (int)(100 / a[i] + 100 / a[i + 1] * a[i]);
}
/* { dg-final { scan-dump esr {^chosen: } changing_type } } */

KERNEL void declared_independent(int n, const float *a, float *b) {
#pragma GCC ivdep
  for (int i = 0; i < n; i++) b[i] = PAIR(a[i], a[i + 1]);
}
/* { dg-final { scan-dump esr {^chosen: } declared_independent } } */

/* An empty loop reads neither array nor divides, and a short one leaves a gap between its reads. */
KERNEL void short_rows(int n, const int *k, const int *restrict a, int *restrict b) {
  for (int i = 0; i < n; i++) b[i] = 99 / *k + 999 / a[i] + 999 / a[i + 6];
}
/* { dg-final { scan-dump esr {^chosen: } short_rows } } */

/* The reference is built without the plugin, and reuses nothing. */
PLAIN static void expect_calls(long iterations, int reuses) {
  long made = take_calls();
  if (!reuses) EXPECT(made >= 2 * iterations);
#if __has_attribute(redelim)
  if (reuses && iterations > 200) EXPECT(made < 1.5 * iterations);
#endif
}

PLAIN static void try_overlaps(int w) {
  const int distances[] = {-w - 1, -w, -w + 1, -2, 0, 1, 2, 3, 4, w + 2, w + 3};
  float *a = floats(3 * w + 8) + w + 2;
  for (unsigned i = 0; i < sizeof distances / sizeof distances[0]; i++) {
    take_calls();
    overlap(w, a, a + distances[i]);
    if (distances[i] <= -w || distances[i] >= w + 3) expect_calls(w, 1);
  }
}

PLAIN static void try_wrapping(int n) {
  static float *all;
  size_t count = (size_t)UINT_MAX + 1, ends = 1 << 16;
  if (!all) {
    all = mmap(NULL, (count + ends) * sizeof(float), PROT_NONE,
               MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    EXPECT(all != MAP_FAILED);
    EXPECT(!mprotect(all, ends * sizeof(float), PROT_READ | PROT_WRITE));
    EXPECT(!mprotect(all + count - ends, ends * sizeof(float), PROT_READ | PROT_WRITE));
    for (size_t i = 0; i < ends; i++) all[i] = i % 7, all[count - 1 - i] = i % 11;
  }
  wrapping_index(n, UINT_MAX - n / 2, all, floats(n));
  wrapping_index(n, UINT_MAX - n + 1, all, floats(n));
  take_calls();
  wrapping_index(n, UINT_MAX - n, all, floats(n));
  expect_calls(n, 1);
}

PLAIN static void try_short_rows(int n) {
  int *a = ints(n ? n + 6 : 0);
  for (int i = n; n && i < 6; i++) a[i] = 0;
  short_rows(n, n ? ints(1) : NULL, a, ints(n));
}

int main(void) {
  TRIALS(try_overlaps(w))
  TRIALS(float *a = floats((h + 2) * w + 1); overlap_in_rows(h, w, w, a, a + h % 3 * w))
  TRIALS(overlap_in_rows(h, w, w / 2, floats((h + 1) * w + 1), floats(h * w)))
  TRIALS(take_calls(); stride(w, h % 3, floats(w + 1), floats(2 * w)); expect_calls(w, h % 3))
  TRIALS(try_wrapping(w))
  TRIALS(int *b = ints(w + 20); b[w / 2] = w; bound_in_memory(&b[w / 2], floats(w + 20), b))
  TRIALS(float *b = floats(w + 1); weight_in_memory(w, &b[w / 2], floats(w + 1), b))
  TRIALS(float *a = floats(w); inlined_restrict(w, a, a))
  TRIALS(void *a = floats(w); changing_type(w, a, a))
  TRIALS(take_calls(); declared_independent(w, floats(w + 1), floats(w)); expect_calls(w, 1))
  TRIALS(try_short_rows(w))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
