/* The game of life on a torus. */
#include <stdint.h>

#include "kernel.h"

KERNEL void generation(int w, int h, const uint8_t *now, uint8_t *next) {
  for (int y = 0; y < h; y++)
    for (int x = 0; x < w; x++) {
      int neighbours = 0;
      for (int dy = -1; dy <= 1; dy++)
        for (int dx = -1; dx <= 1; dx++)
          if (dx || dy) neighbours += now[(y + dy + h) % h * w + (x + dx + w) % w] & 1;
      next[y * w + x] = neighbours == 3 || (neighbours == 2 && (now[y * w + x] & 1));
    }
}

const enum element kernel_element = U8;
void kernel_run(void *const in[], void *const out[]) { generation(3 * N2, N2, in[0], out[0]); }
