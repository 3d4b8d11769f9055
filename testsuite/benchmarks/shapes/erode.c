/* A 7x7 erosion that skips what lies outside the image. */
#include <stdint.h>

#include "kernel.h"

KERNEL void erode(int w, int h, const uint8_t *p, uint8_t *q) {
  for (int y = 0; y < h; y++)
    for (int x = 0; x < w; x++) {
      int least = 255;
      for (int dy = -3; dy <= 3; dy++)
        for (int dx = -3; dx <= 3; dx++) {
          if (y + dy < 0 || y + dy >= h || x + dx < 0 || x + dx >= w) continue;
          if (p[(y + dy) * w + x + dx] < least) least = p[(y + dy) * w + x + dx];
        }
      q[y * w + x] = (uint8_t)least;
    }
}

const enum element kernel_element = U8;
void kernel_run(void *const in[], void *const out[]) { erode(4 * N2, N2, in[0], out[0]); }
