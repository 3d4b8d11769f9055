/* Sobel edge strength on a flat 8-bit image, with unsigned indices and no restrict. */
#include <stdint.h>
#include <stdlib.h>

#include "kernel.h"

#define AT(x, y) p[(y)*w + (x)]

KERNEL void sobel(unsigned w, unsigned h, const uint8_t *p, uint8_t *q) {
  for (unsigned y = 1; y < h - 1; y++)
    for (unsigned x = 1; x < w - 1; x++) {
      int gx = AT(x + 1, y - 1) + 2 * AT(x + 1, y) + AT(x + 1, y + 1) - AT(x - 1, y - 1) -
               2 * AT(x - 1, y) - AT(x - 1, y + 1);
      int gy = AT(x - 1, y + 1) + 2 * AT(x, y + 1) + AT(x + 1, y + 1) - AT(x - 1, y - 1) -
               2 * AT(x, y - 1) - AT(x + 1, y - 1);
      int strength = abs(gx) + abs(gy);
      q[y * w + x] = (uint8_t)(strength > 255 ? 255 : strength);
    }
}

const enum element kernel_element = U8;
void kernel_run(void *const in[], void *const out[]) { sobel(4 * N2, N2, in[0], out[0]); }
