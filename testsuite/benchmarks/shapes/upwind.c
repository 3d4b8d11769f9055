/* Upwind advection, which reads one neighbour or the other, added in place. */
#include "kernel.h"

static double face(double speed, double left, double right) {
  if (speed > 1) return (speed - 1) * left / (left + right);
  return (speed - 1) * right / (left + right);
}

KERNEL void advect(int n, const double speed[n][n], const double c[n][n], double change[n][n]) {
  for (int y = 1; y < n - 1; y++) {
    change[y][0] = 0;
    for (int x = 1; x < n - 1; x++) {
      double across = speed[y][x] > 1 ? c[y][x] - c[y - 1][x] : c[y + 1][x] - c[y][x];
      change[y][x] += face(speed[y][x - 1], c[y][x - 1], c[y][x]) -
                      face(speed[y][x], c[y][x], c[y][x + 1]) + across;
    }
  }
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) { advect(N2, in[0], in[1], out[0]); }
