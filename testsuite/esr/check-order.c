/* The checks on entry load and divide only where the program would: each comes after those that
   stand for the branches which lead to it, and so does a trip count. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-O2" "-O3 -fplugin-arg-redelim-esr-carrier=rows" } */
#include <setjmp.h>

#include "support/trials.h"

#define PAIR(i) (1 / a[(i)-1] + 1 / a[i])
#define CORNER(i) (PAIR(i) + 1 / a[(i)-w])

static jmp_buf failure;
KERNEL __attribute__((noreturn)) void fail(void) { longjmp(failure, 1); }

KERNEL void optional_bound(const int *limit, int w, const float *a, float *b) {
  for (int x = 1; x < (limit ? *limit : w); x++) b[x] = PAIR(x);
}
/* { dg-final { scan-dump-times esr {^chosen: } 2 optional_bound } } */

KERNEL void divided_bound(int parts, int w, const float *a, float *b) {
  for (int x = 1; x < (parts ? w / parts : w); x++) b[x] = PAIR(x);
}
/* { dg-final { scan-dump-times esr {^chosen: } 2 divided_bound } } */

KERNEL void bound_by_size(const int *size, const int *bounds, const float *a, float *restrict b) {
  for (int x = 0; x < bounds[*size]; x++) {
    float sum = 0;
    for (int k = 0; k < *size; k++) sum += 1 / a[x + k];
    b[x] = sum;
  }
}
/* { dg-final { scan-dump-times esr {^chosen: } 3 bound_by_size } } */

KERNEL void earlier_height(int h, int w, const int *heights, const float *a, float *b) {
  for (int z = 0; z < h; z++)
    for (int y = 1; y < (z > 0 ? heights[z - 1] : h); y++)
      for (int x = 1; x < w; x++) b[y * w + x] = CORNER(y * w + x);
}
/* { dg-final { scan-dump esr {^chosen: } earlier_height } } */

KERNEL void tested_last(int h, int w, const int *flags, const float *a, float *b) {
  for (int y = 0; y < h; y++) {
    int x = 1;
    do {
      float sum = PAIR(y * w + x);
      if (y > 0 && flags[y - 1] > 5) sum += 1;
      b[y * w + x] = sum;
    } while (++x < w);
  }
}
/* { dg-final { scan-dump esr {^chosen: } tested_last } } */

KERNEL void wrapped_row(unsigned h, long w, const int *flags, const float *a, float *b) {
  for (unsigned y = 0; y < h; y++)
    for (int x = 1; x < w; x++) {
      float sum = PAIR(y * w + x);
      if (y - 1 < h && flags[y - 1] > 5) sum += 1;
      b[y * w + x] = sum;
    }
}
/* { dg-final { scan-dump esr {^chosen: } wrapped_row } } */

KERNEL void bound_after_check(const int *h, int w, const float *a, float *b) {
  int y = 1;
  do {
    for (int x = 1; x < w; x++) {
      if (!h) fail();
      b[y * w + x] = CORNER(y * w + x);
    }
  } while (++y < *h);
}
/* { dg-final { scan-dump esr {^chosen: } bound_after_check } } */

KERNEL void check_after_check(const int *state, int h, int w, const float *a, float *b) {
  for (int y = 1; y < h; y++) {
    for (int x = 1; x < w; x++) {
      if (!state) fail();
      b[y * w + x] = CORNER(y * w + x);
    }
    if (*state < 0) fail();
  }
}
/* { dg-final { scan-dump esr {^chosen: } check_after_check } } */

/* Each test would hold somewhere if it did not wrap. */
#define IN_BAND(name, type, test)                                                                  \
  KERNEL void name(type w, type start, type length, const int *flag, const float *a, float *b) {   \
    for (type x = 1; x < w; x++) {                                                                 \
      float sum = PAIR(x);                                                                         \
      if ((test) && *flag) sum = -sum;                                                             \
      b[x] = sum;                                                                                  \
    }                                                                                              \
  }

IN_BAND(below_band, size_t, x - start < length)
/* { dg-final { scan-dump-times esr {^chosen: } 1 below_band } } */

IN_BAND(above_band, unsigned, x + start + length >= w)
/* { dg-final { scan-dump-times esr {^chosen: } 1 above_band } } */

IN_BAND(widened_band, unsigned, x - start < (long)(int)length)
/* { dg-final { scan-dump-times esr {^chosen: } 1 widened_band } } */

/* With a bound of 65535 the counter wraps just as the test would have failed, and goes on. */
KERNEL void wrapped_at_end(int n, const float *a, float *b) {
  for (unsigned short x = 1; x < n; x += 3) b[x] = 1 / a[x] + 1 / a[x + 3];
}
/* { dg-final { scan-dump esr {^chosen: } wrapped_at_end } } */

PLAIN static int *filled(int count, int value) {
  int *array = ints(count);
  for (int i = 0; i < count; i++) array[i] = value;
  return array;
}

PLAIN static void try_failures(int h, int w) {
  if (h < 2 || w < 2) return;
  bound_after_check(&h, w, floats(h * w), floats(h * w));
  check_after_check(&h, h, w, floats(h * w), floats(h * w));
  if (!setjmp(failure)) bound_after_check(NULL, w, floats(h * w), floats(h * w));
  if (!setjmp(failure)) check_after_check(NULL, h, w, floats(h * w), floats(h * w));
}

int main(void) {
  TRIALS(optional_bound(h % 2 ? &w : NULL, w, floats(w), floats(w)));
  TRIALS(divided_bound(h % 3, w, floats(w), floats(w)));
  TRIALS(bound_by_size(filled(1, h % 4), filled(h % 4 + 1, w), floats(w + 3), floats(w)));
  TRIALS(earlier_height(h, w, filled(h, h), floats(h * w), floats(h * w)));
  TRIALS(if (w > 1) tested_last(h, w, ints(h), floats(h * w), floats(h * w)));
  TRIALS(wrapped_row(h, w, ints(h), floats(h * w), floats(h * w)));
  TRIALS(try_failures(h, w));
  TRIALS(widened_band(w, w / 2, h % 2 * w, h % 2 ? &h : NULL, floats(w), floats(w)));
  TRIALS(below_band(w, w / 2, h % 2 * w, h % 2 ? &h : NULL, floats(w), floats(w)));
  TRIALS(above_band(w, -1, h % 2 * w, h % 2 ? &h : NULL, floats(w), floats(w)));
  TRIALS(if (h == 5 && w < 3) wrapped_at_end(65535 - w, floats(65540), floats(65540)));
}
/* { dg-final { same-output-as-gcc } } */
