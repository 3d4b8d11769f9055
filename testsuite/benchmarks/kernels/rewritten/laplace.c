/* Weighted column sums, kept for a row. */
#include <math.h>
#include <stdint.h>

#include "kernel.h"

#define S(d, x) (p[y - d][x] + p[y + d][x])
#define COLS(x, A, B, C, D, E)                                                                     \
  {                                                                                                \
    int s0 = p[y][x], s1 = S(1, x), s2 = S(2, x), s3 = S(3, x), s4 = S(4, x);                      \
    A = 2 * (s0 + s1) + 3 * s2;                                                                    \
    B = 5 * (s0 + s1) + 3 * s2 + 2 * s3;                                                           \
    C = 3 * (s1 + s3 + s4) + 5 * s2;                                                               \
    D = -23 * s0 - 12 * s1 + 3 * s2 + 5 * s3 + 2 * s4;                                             \
    E = -40 * s0 - 23 * s1 + 5 * s3 + 2 * s4;                                                      \
  }

KERNEL void laplace(int n, const int32_t p[restrict n][n], int32_t q[restrict n][n]) {
  for (int y = 4; y < n - 4; y++) {
    int a[512], b[512], c[512], d[512], e[512];
    for (int x = 0; x < n; x++) COLS(x, a[x], b[x], c[x], d[x], e[x]);
    for (int x = 4; x < n - 4; x++)
      q[y][x] = a[x - 4] + a[x + 4] + b[x - 3] + b[x + 3] + c[x - 2] + c[x + 2] + d[x - 1] +
                d[x + 1] + e[x];
  }
}
const enum element kernel_element = I32;

void kernel_run(void *const in[], void *const out[]) { laplace(N2 + 8, in[0], out[0]); }
