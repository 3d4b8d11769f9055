/* Density and momentum of a D2Q9 lattice Boltzmann model: three signed sums of nine populations. */
#include "kernel.h"

KERNEL void moments(int n, const double f[9][n], double out[restrict 3][n]) {
  for (int i = 0; i < n; i++) {
    out[0][i] =
        f[0][i] + f[1][i] + f[2][i] + f[3][i] + f[4][i] + f[5][i] + f[6][i] + f[7][i] + f[8][i];
    out[1][i] = 4000 + f[1][i] - f[3][i] + f[5][i] - f[6][i] - f[7][i] + f[8][i];
    out[2][i] = 4000 + f[2][i] - f[4][i] + f[5][i] + f[6][i] - f[7][i] - f[8][i];
  }
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) { moments(2 * N2, in[0], out[0]); }
