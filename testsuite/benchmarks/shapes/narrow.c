/* Rows of six elements, where starting a loop costs as much as running it. */
#include "kernel.h"

KERNEL void relax(int w, int h, const double a[h][w], double b[h][w]) {
  for (int y = 1; y < h - 1; y++)
    for (int x = 1; x < w - 1; x++)
      b[y][x] = a[y - 1][x - 1] + a[y - 1][x] + a[y - 1][x + 1] + a[y][x - 1] + a[y][x] +
                a[y][x + 1] + a[y + 1][x - 1] + a[y + 1][x] + a[y + 1][x + 1];
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) { relax(N3 / 6, 20 * N2, in[0], out[0]); }
