/* The flow through each side, computed once. */
#include <math.h>
#include <stdint.h>

#include "kernel.h"

static inline double flow(double from, double to) {
  return (to - from) * exp(-(to - from) * (to - from));
}

KERNEL void diffuse(int n, const double p[restrict n][n], double q[restrict n][n]) {
  double U[512], H[512];
  for (int x = 1; x < n - 1; x++) U[x] = flow(p[0][x], p[1][x]);
  for (int y = 1; y < n - 1; y++) {
    for (int x = 0; x < n - 1; x++) H[x] = flow(p[y][x], p[y][x + 1]);
    for (int x = 1; x < n - 1; x++) {
      double d = flow(p[y][x], p[y + 1][x]);
      q[y][x] = p[y][x] + .2 * ((H[x] - H[x - 1]) + (d - U[x]));
      U[x] = d;
    }
  }
}
const enum element kernel_element = F64;

void kernel_run(void *const in[], void *const out[]) { diffuse(N2, in[0], out[0]); }
