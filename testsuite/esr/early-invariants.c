/* The columns always read an invariant, but the way to them reads it only under a condition. The
   checks on entry do not read it before they know that the columns run. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-O2" "-O2 -fplugin-arg-redelim-esr-carrier=rows" } */
#include "support/trials.h"

#define PAIR (1 / a[y * 40 + x] + 1 / a[y * 40 - 40 + x])

KERNEL void width_loaded(long h, long w, int flag, const long *p, const float *a, float *b) {
  for (long y = 1; y < h; y++) {
    long end = flag & 1 ? *p : w;
    if (flag > 1) end /= 3;
    for (long x = 0; x < end; x++) b[y * 40 + x] = PAIR * *p;
  }
}
/* { dg-final { scan-dump esr {around it: refused: a bound or a test needs} width_loaded } } */

KERNEL void width_divided(long h, long w, int flag, long d, const float *a, float *b) {
  for (long y = 1; y < h; y++) {
    long end = flag & 1 ? 40 / d : w;
    if (flag > 1) end /= 3;
    for (long x = 0; x < end; x++) b[y * 40 + x] = PAIR * (40 / d);
  }
}
/* { dg-final { scan-dump esr {around it: refused: a bound or a test needs} width_divided } } */

KERNEL void height_loaded(long h, long w, int flag, const long *p, const float *a, float *b) {
  long y = 1, end;
  do {
    for (long x = 0; x < w; x++) b[y * 40 + x] = PAIR * *p;
    end = flag ? *p : h;
  } while (++y < end);
}
/* { dg-final { scan-dump esr {around it: refused: its trip count} height_loaded } } */

KERNEL void compared(long w, int flag, const int *mask, const unsigned *p, const float *a,
                     float *restrict b) {
  for (long x = 0, y = 1; x < w; x++) {
    float sum = PAIR;
    if (mask[x] > 20) sum += *p + 3 < *p + 5;
    if (flag) sum *= *p;
    b[x] = sum;
  }
}
/* { dg-final { scan-dump esr {refused: a bound or a test needs} compared } } */

/* Subscripts are checked last, so this one may use it. */
KERNEL void subscript(unsigned w, const int *mask, const unsigned *p, const float *a,
                      float *restrict b, int *restrict marks) {
  for (unsigned x = 0, y = 1; x < w; x++) {
    if (mask[x] > 6) marks[x + *p] = 1;
    b[x] = PAIR * *p;
  }
}
/* { dg-final { scan-dump esr {^chosen: } subscript } } */

int main(void) {
  TRIALS(width_loaded(h, 0, 2, NULL, floats(0), floats(0)));
  TRIALS(width_divided(h, 0, 2, 0, floats(0), floats(0)));
  TRIALS(height_loaded(h, 0, 0, NULL, floats(0), floats(0)));
  TRIALS(compared(w, 0, ints(w), NULL, floats(w + 40), floats(w)));
  TRIALS(subscript(w, ints(w), (unsigned *)ints(1), floats(w + 40), floats(w), ints(w + 13)));
}
/* { dg-final { same-output-as-gcc } } */
