/* A 3x3 blur in linear light: each byte goes through a table first. */
#include <stdint.h>

#include "kernel.h"

KERNEL void blur(int w, int h, const float *linear, const uint8_t *p, uint8_t *restrict q) {
  for (int y = 1; y < h - 1; y++)
    for (int x = 1; x < w - 1; x++) {
      int sum = 0;
      for (int dy = -1; dy <= 1; dy++)
        for (int dx = -1; dx <= 1; dx++) sum += (int)linear[p[(y + dy) * w + x + dx]];
      q[y * w + x] = (uint8_t)(sum / 9);
    }
}

const enum element kernel_element = U8;
void kernel_run(void *const in[], void *const out[]) {
  float linear[256];
  for (int i = 0; i < 256; i++) linear[i] = (float)(i * i) / 255;
  blur(4 * N2, N2, linear, in[0], out[0]);
}
