/* A total that the loop keeps in memory is carried in a register, unless something else sees it. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=rows" "-O3 -march=x86-64-v3 -ffp-contract=off" } */
#include "support/trials.h"

#define INTERIOR                                                                                   \
  for (int y = 1; y < h; y++)                                                                      \
    for (int x = 1; x < w; x++)
#define F(y, x) (99 / (a[(y)*w + (x)] | 1))
#define STENCIL (F(y, x) + F(y - 1, x) - F(y, x - 1))
#define IMAGE int h, int w, const int *a

KERNEL void total(IMAGE, int *sum) { INTERIOR *sum += STENCIL; }
/* { dg-final { scan-dump esr {^chosen: } total } } */
/* { dg-final { with-flags =rows { scan-dump esr {^chosen: .*buffered rows} total } } } */

KERNEL void ordered(IMAGE, float *b, float *sum) {
  INTERIOR {
    b[y * w + x] = 1.0f / (float)(STENCIL | 1);
    *sum += b[y * w + x];
  }
}
/* { dg-final { scan-dump esr {^chosen: } ordered } } */

KERNEL void by_rows(IMAGE, int *sums) { INTERIOR sums[y] += STENCIL; }
/* { dg-final { scan-dump esr {^chosen: } by_rows } } */

struct statistics {
  int weight, sum, most;
};

KERNEL void fields(IMAGE, struct statistics *all) {
  INTERIOR {
    int value = all->weight * STENCIL;
    all->sum += value;
    if (value > all->most) all->most = value;
  }
}
/* { dg-final { scan-dump esr {^chosen: } fields } } */

KERNEL void with_border(IMAGE, int *sum) {
  for (int y = 1; y < h; y++)
    for (int x = 0; x < w; x++) *sum = (*sum * 3 + (x > 0 ? STENCIL : 5)) % 1009;
}
/* { dg-final { scan-dump esr {the border stays with the original} with_border } } */
/* { dg-final { scan-dump esr {^chosen: } with_border } } */

/* Given a record that is never beaten, it must not store. */
KERNEL void record_high(IMAGE, int *most) { INTERIOR if (STENCIL > *most) *most = STENCIL; }
/* { dg-final { scan-dump esr {^chosen: } record_high } } */

/* Nor must this, given a NaN. */
KERNEL void real_record(IMAGE, float *most) { INTERIOR if (STENCIL > *most) *most = STENCIL; }
/* { dg-final { scan-dump esr {^chosen: } real_record } } */

KERNEL void may_be_null(IMAGE, int *count) { INTERIOR if (STENCIL > 9 * w)++ *count; }
/* { dg-final { scan-dump esr {^chosen: } may_be_null } } */

KERNEL void cursor(IMAGE, int *restrict b, int *restrict count) {
  INTERIOR b[(*count)++] = STENCIL;
}
/* { dg-final { scan-dump-not esr {^chosen: } cursor } } */

KERNEL void shrinking(IMAGE, int *restrict b, int *restrict end) {
  for (int y = 1; y < h; y++)
    for (int x = 1; x < *end; x++) *end -= (b[x] = STENCIL) & 1;
}
/* { dg-final { scan-dump-not esr {^chosen: } shrinking } } */

KERNEL void seen_by_rows(IMAGE, int *restrict b, int *restrict sum) {
  for (int y = 1; y < h; y++) {
    b[y] = *sum;
    for (int x = 1; x < w; x++) *sum += STENCIL;
  }
}
/* { dg-final { with-flags =rows { scan-dump esr {around it: refused} seen_by_rows } } } */

int main(void) {
  static const int unbeaten = 1000;
  static const float no_number = __builtin_nanf("");
  TRIALS(total(h, w, ints(h * w), ints(h > 1 && w > 1)))
  TRIALS(int *a = ints(h * w + 1); total(h, w, a, a + h * w / 2))
  TRIALS(ordered(h, w, ints(h * w), floats(h * w), floats(1)))
  TRIALS(float *b = floats(h * w + 1); ordered(h, w, ints(h * w), b, b + h * w * 3 / 4))
  TRIALS(by_rows(h, w, ints(h * w), ints(h)))
  TRIALS(fields(h, w, ints(h * w), (struct statistics *)ints(3)))
  TRIALS(with_border(h, w, ints(h * w), ints(1)))
  TRIALS(record_high(h, w, ints(h * w), ints(1)))
  TRIALS(record_high(h, w, ints(h * w), (int *)&unbeaten))
  TRIALS(real_record(h, w, ints(h * w), floats(1)))
  TRIALS(real_record(h, w, ints(h * w), (float *)&no_number))
  TRIALS(may_be_null(h, w, ints(h * w), w > 22 ? NULL : ints(1)))
  TRIALS(int *count = ints(1); cursor(h, w, ints(h * w), ints(h * w + 14), count))
  TRIALS(int end = w; shrinking(h, w, ints(h * w), ints(w), &end))
  TRIALS(seen_by_rows(h, w, ints(h * w), ints(h), ints(1)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
