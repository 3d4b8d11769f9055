/* Laplacian of Gaussian: a symmetric 9x9 integer mask from a constant table. */
#include <stdint.h>

#include "kernel.h"

static const int mask[9][9] = {{0, 0, 3, 2, 2, 2, 3, 0, 0},       {0, 2, 3, 5, 5, 5, 3, 2, 0},
                               {3, 3, 5, 3, 0, 3, 5, 3, 3},       {2, 5, 3, -12, -23, -12, 3, 5, 2},
                               {2, 5, 0, -23, -40, -23, 0, 5, 2}, {2, 5, 3, -12, -23, -12, 3, 5, 2},
                               {3, 3, 5, 3, 0, 3, 5, 3, 3},       {0, 2, 3, 5, 5, 5, 3, 2, 0},
                               {0, 0, 3, 2, 2, 2, 3, 0, 0}};

#define TAP(r, c) mask[r][c] * p[y + r - 4][x + c - 4]
#define ROW(r)                                                                                     \
  TAP(r, 0) + TAP(r, 1) + TAP(r, 2) + TAP(r, 3) + TAP(r, 4) + TAP(r, 5) + TAP(r, 6) + TAP(r, 7) +  \
      TAP(r, 8)

KERNEL void laplace(int n, const int32_t p[restrict n][n], int32_t q[restrict n][n]) {
  for (int y = 4; y < n - 4; y++)
    for (int x = 4; x < n - 4; x++)
      q[y][x] = ROW(0) + ROW(1) + ROW(2) + ROW(3) + ROW(4) + ROW(5) + ROW(6) + ROW(7) + ROW(8);
}

const enum element kernel_element = I32;
void kernel_run(void *const in[], void *const out[]) { laplace(N2 + 8, in[0], out[0]); }
