/* Loops that only look as if they would gain, each beside one that does. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc" } */
#include "support/trials.h"

#define TAPS(n, gap)                                                                               \
  for (int i = 0; i < (n); i++) b[i] = 1 / a[i] + 1 / a[i + (gap)]

KERNEL void never_meet(const float *a, float *b) { TAPS(24, 24); }
/* { dg-final { scan-dump esr {no reuse} never_meet } } */

KERNEL void meet(const float *a, float *b) { TAPS(240, 2); }
/* { dg-final { scan-dump esr {^chosen: } meet } } */

KERNEL void one_store(int n, const float *k, const float *a, float *b) {
  for (int i = 2; i < n; i++) b[i] = k[0] * a[i] + k[1] * a[i - 1] + k[2] * a[i - 2] - b[i - 1];
}
/* { dg-final { scan-dump esr {no plan pays} one_store } } */

KERNEL void two_stores(int n, const float *a, float *b, float *c) {
  for (int i = 1; i < n; i++) {
    b[i] = b[i - 1] + a[i];
    c[i] = c[i - 1] + a[i] + a[i - 1];
  }
}
/* { dg-final { scan-dump esr {^chosen: } two_stores } } */

/* The loop over x is no window of the loop over y, though it holds one. */
KERNEL int whole_rows(int h, int w, int pitch, const uint8_t *a) {
  int total = 0;
  for (int y = 0; y < h; y++) {
    int top = y < 2 ? 0 : y - 2, bottom = y + 3 >= h ? h : y + 3;
    for (int x = 0; x < w; x++)
      for (int j = top; j < bottom; j++) total += a[j * pitch + x] / 3;
  }
  return total;
}
/* { dg-final { scan-dump-not esr {where w is} whole_rows } } */

KERNEL void sized_window(int n, int size, const uint8_t *a, int *b) {
  for (int x = 0; x < n; x++) {
    int total = 0;
    for (int j = x; j < x + size; j++) total += a[j] / 3;
    b[x] = total;
  }
}
/* { dg-final { scan-dump esr {where size is 5} sized_window } } */

int main(void) {
  TRIALS(never_meet(floats(48), floats(24)))
  TRIALS(meet(floats(242), floats(240)))
  TRIALS(one_store(w, floats(3), floats(w), floats(w)))
  TRIALS(two_stores(w, floats(w), floats(w), floats(w)))
  TRIALS(record_number(whole_rows(h, w, w, bytes(h * w))))
  TRIALS(sized_window(w, h, bytes(w + h), ints(w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
