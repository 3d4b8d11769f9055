/* Logarithms and powers of the neighbours, with a second output and a sum. */
#include <math.h>

#include "kernel.h"

KERNEL double entropy(int n, const double p[n][n], double q[n][n]) {
  double total = 0;
  for (int y = 1; y < n - 1; y++)
    for (int x = 1; x < n - 1; x++) {
      q[y][x] = log(p[y][x - 1]) + log(p[y][x + 1]) + log(p[y - 1][x]) + log(p[y + 1][x]) -
                4 * log(p[y][x]);
      total += pow(p[y][x], 1.4) - pow(p[y][x - 1], 1.4);
    }
  return total;
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) {
  *(double *)out[0] = entropy(N2, in[0], out[1]);
}
