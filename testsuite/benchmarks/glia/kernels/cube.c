/* A 5x5x3 filter over planes whose sides are powers of two, with the unit stride outermost. */
#include "kernel.h"

enum { PLANES = 12, ROWS = 16, LENGTH = 1024 };

#define LINE(dz, dx)                                                                               \
  (a[z + (dz)][y][x + (dx)] + a[z + (dz)][y + 1][x + (dx)] + a[z + (dz)][y + 2][x + (dx)] +        \
   a[z + (dz)][y + 3][x + (dx)] + a[z + (dz)][y + 4][x + (dx)])
#define SLAB(dx) (LINE(0, dx) + LINE(1, dx) + LINE(2, dx) + LINE(3, dx) + LINE(4, dx))

KERNEL static void shrink(long planes, long rows, long length,
                          const float a[restrict][ROWS][LENGTH],
                          float out[restrict][ROWS][LENGTH / 3]) {
  for (long z = 0; z + 4 < planes; z++)
    for (long y = 0; y + 4 < rows; y++)
      for (long x = 0, column = 0; x + 2 < length; x += 3, column++)
        out[z][y][column] = 0.25F * SLAB(0) + 0.5F * SLAB(1) + 0.25F * SLAB(2);
}

const enum element kernel_element = F32;

void kernel_run(void *const in[BUFFERS], void *const out[BUFFERS]) {
  shrink(PLANES, ROWS, LENGTH, in[0], out[0]);
}
