/* Forward elimination for a tridiagonal system, in arrays that may overlap. */
#include "kernel.h"

KERNEL void eliminate(int n, const double *lower, const double *upper, const double *right,
                      double *c, double *d) {
  for (int i = 1; i < n; i++) {
    double pivot = 1 / (1000 - lower[i] * c[i - 1]);
    c[i] = upper[i] * pivot;
    d[i] = (right[i] - lower[i] * d[i - 1]) * pivot;
  }
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) {
  eliminate(N1, in[0], in[1], in[2], out[0], out[1]);
}
