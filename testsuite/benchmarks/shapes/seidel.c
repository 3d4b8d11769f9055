/* A nine-point Gauss-Seidel sweep in place. */
#include "kernel.h"

KERNEL void sweep(int n, double a[n][n]) {
  for (int y = 1; y < n - 1; y++)
    for (int x = 1; x < n - 1; x++)
      a[y][x] = (a[y - 1][x - 1] + a[y - 1][x] + a[y - 1][x + 1] + a[y][x - 1] + a[y][x] +
                 a[y][x + 1] + a[y + 1][x - 1] + a[y + 1][x] + a[y + 1][x + 1]) /
                9;
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) {
  (void)in;
  sweep(N2, out[0]);
}
