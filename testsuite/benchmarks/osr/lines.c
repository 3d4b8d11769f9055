/* Bresenham's lines: the row steps when the error says so, and is multiplied by the pitch. */
#include <stdint.h>

#include "kernel.h"

KERNEL void draw(uint8_t *image, int pitch, int dx, int dy) {
  int error = 2 * dy - dx;
  for (int x = 0, y = 0; x < dx; x++) {
    image[y * pitch + x] = 255;
    if (error > 0) {
      y++;
      error -= 2 * dx;
    }
    error += 2 * dy;
  }
}

const enum element kernel_element = U8;
void kernel_run(void *const in[], void *const out[]) {
  (void)in;
  for (int dy = 0; dy < N2; dy += 4) draw(out[0], N2, N2, dy);
}
