/* Edge-preserving diffusion: one exponential for each of a pixel's four sides, without restrict. */
#include <math.h>

#include "kernel.h"

static inline double flow(double from, double to) {
  return (to - from) * exp(-(to - from) * (to - from));
}

KERNEL void diffuse(int n, const double p[n][n], double q[n][n]) {
  for (int y = 1; y < n - 1; y++)
    for (int x = 1; x < n - 1; x++)
      q[y][x] = p[y][x] + 0.2 * ((flow(p[y][x], p[y][x + 1]) - flow(p[y][x - 1], p[y][x])) +
                                 (flow(p[y][x], p[y + 1][x]) - flow(p[y - 1][x], p[y][x])));
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) { diffuse(N2, in[0], out[0]); }
