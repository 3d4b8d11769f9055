/* Surface integral: a reduction over the four corners of each cell of two fields. */
#include "kernel.h"

KERNEL double integrate(int n, const double f[restrict n][n], const double g[restrict n][n]) {
  double sum = 0;
  for (int j = 0; j < n - 1; j++)
    for (int i = 0; i < n - 1; i++)
      sum += f[j][i] + f[j][i + 1] + f[j + 1][i] + f[j + 1][i + 1] + g[j][i] + g[j][i + 1] +
             g[j + 1][i] + g[j + 1][i + 1];
  return sum;
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) {
  *(double *)out[0] = integrate(N2, in[0], in[1]);
}
