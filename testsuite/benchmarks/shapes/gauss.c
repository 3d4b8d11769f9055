/* A 5x5 binomial blur of bytes, with window loops over a constant table. */
#include <stddef.h>
#include <stdint.h>

#include "kernel.h"

static const int taps[5] = {1, 4, 6, 4, 1};

KERNEL void gauss(size_t w, size_t h, const uint8_t *restrict p, uint8_t *restrict q) {
  for (size_t y = 2; y + 2 < h; y++)
    for (size_t x = 2; x + 2 < w; x++) {
      int sum = 128;
      for (size_t j = 0; j < 5; j++)
        for (size_t i = 0; i < 5; i++) sum += taps[j] * taps[i] * p[(y + j - 2) * w + x + i - 2];
      q[y * w + x] = (uint8_t)(sum >> 8);
    }
}

const enum element kernel_element = U8;
void kernel_run(void *const in[], void *const out[]) { gauss(4 * N2, N2, in[0], out[0]); }
