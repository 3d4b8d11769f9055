/* Window loops of constant length, and narrow integers, whose sums must not wrap too soon. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=rows -fplugin-arg-redelim-esr-stack=4096" "-O3 -march=x86-64-v3 -ffp-contract=off" } */
#include "support/trials.h"

#define IMAGES(from, to) int h, int w, const from *a, to *b
#define INTERIOR(r)                                                                                \
  for (int y = (r); y < h - (r); y++)                                                              \
    for (int x = (r); x < w - (r); x++)
#define WINDOW(r)                                                                                  \
  for (int j = -(r); j <= (r); j++)                                                                \
    for (int i = -(r); i <= (r); i++)
#define TAP a[(y + j) * w + x + i]

KERNEL void box(IMAGES(uint8_t, uint8_t)) {
  INTERIOR(2) {
    int sum = 0;
    WINDOW(2) sum += TAP;
    b[y * w + x] = sum / 25;
  }
}
/* { dg-final { scan-dump esr {additions: 24 -> (\d|10)(\.\d+)?$} box } } */

KERNEL void dilate(IMAGES(uint8_t, uint8_t)) {
  INTERIOR(1) {
    uint8_t most = 0;
    WINDOW(1) if (TAP > most) most = TAP;
    b[y * w + x] = most;
  }
}
/* { dg-final { scan-dump esr {^chosen: } dilate } } */

static const int binomial[3] = {1, 2, 1}, slope[3][3] = {{-1, 0, 1}, {-2, 0, 2}, {-1, 0, 1}};

KERNEL void sobel(IMAGES(uint8_t, uint8_t)) {
  INTERIOR(1) {
    int across = 0, down = 0;
    WINDOW(1) {
      across += slope[j + 1][i + 1] * TAP;
      down += slope[i + 1][j + 1] * TAP;
    }
    int size = abs(across) + abs(down);
    b[y * w + x] = size > 255 ? 255 : size;
  }
}
/* { dg-final { with-flags scalars { scan-dump esr {^chosen: } sobel } } } */
/* { dg-final { with-flags -O3 { scan-dump esr {^chosen: } sobel } } } */

/* 17 * 16 * 255 is just too much for 16 bits. */
KERNEL void heavy(IMAGES(uint8_t, int)) {
  INTERIOR(1) {
    int sum = 0;
    WINDOW(1) sum += (16 + (j == 0)) * binomial[i + 1] * binomial[j + 1] * TAP;
    b[y * w + x] = sum;
  }
}
/* { dg-final { scan-dump esr {^chosen: } heavy } } */

KERNEL void signed_bytes(IMAGES(int8_t, int)) {
  INTERIOR(1) {
    int sum = 0;
    WINDOW(1) sum -= binomial[j + 1] * TAP;
    b[y * w + x] = sum >> 1;
  }
}
/* { dg-final { scan-dump esr {^chosen: } signed_bytes } } */

KERNEL void samples(IMAGES(int16_t, int16_t)) {
  INTERIOR(1) {
    int sum = 0;
    WINDOW(1) sum += binomial[i + 1] * binomial[j + 1] * TAP;
    b[y * w + x] = sum >> 4;
  }
}
/* { dg-final { scan-dump esr {^chosen: } samples } } */

KERNEL void weights_in_memory(IMAGES(int, int), const int *k) {
  INTERIOR(1) {
    int sum = 0;
    WINDOW(1) sum += k[abs(i) + abs(j)] * TAP;
    b[y * w + x] = sum;
  }
}
/* { dg-final { scan-dump esr {^chosen: } weights_in_memory } } */

KERNEL void scratch_array(IMAGES(int, int)) {
  INTERIOR(1) {
    int quotients[3];
    for (int i = 0; i < 3; i++) quotients[i] = 99 / a[y * w + x + i - 1];
    b[y * w + x] = quotients[0] * quotients[2] - quotients[1];
  }
}
/* { dg-final { scan-dump esr {divisions: 3 -> 1$} scratch_array } } */

int main(void) {
  TRIALS(box(h, w, bytes(h * w), bytes(h * w)))
  TRIALS(dilate(h, w, bytes(h * w), bytes(h * w)))
  TRIALS(sobel(h, w, bytes(h * w), bytes(h * w)))
  TRIALS(heavy(h, w, bytes(h * w), ints(h * w)))
  TRIALS(signed_bytes(h, w, (int8_t *)bytes(h * w), ints(h * w)))
  TRIALS(samples(h, w, shorts(h * w), shorts(h * w)))
  TRIALS(weights_in_memory(h, w, ints(h * w), ints(h * w), ints(3)))
  TRIALS(scratch_array(h, w, ints(h * w), ints(h * w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
