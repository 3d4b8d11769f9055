/* A 3x3 mean of interleaved RGB, whose sizes are reloaded after every store. */
#include <stdint.h>

#include "kernel.h"

struct image {
  uint8_t *data;
  int width, height;
};

KERNEL void blur(const struct image *from, struct image *to) {
  for (int y = 1; y < from->height - 1; y++)
    for (int x = 1; x < from->width - 1; x++)
      for (int c = 0; c < 3; c++) {
        int sum = 0;
        for (int dy = -1; dy <= 1; dy++)
          for (int dx = -1; dx <= 1; dx++)
            sum += from->data[((y + dy) * from->width + x + dx) * 3 + c];
        to->data[(y * to->width + x) * 3 + c] = (uint8_t)(sum / 9);
      }
}

const enum element kernel_element = U8;
void kernel_run(void *const in[], void *const out[]) {
  struct image from = {in[0], 2 * N2, N2}, to = {out[0], 2 * N2, N2};
  blur(&from, &to);
}
