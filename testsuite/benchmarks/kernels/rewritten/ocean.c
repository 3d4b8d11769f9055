/* Each corner's sines and cosines, computed once. */
#include <math.h>
#include <stdint.h>

#include "kernel.h"

KERNEL void centres(int n, const double lat[restrict n][n], const double lon[restrict n][n],
                    double x[restrict n][n], double y[restrict n][n], double z[restrict n][n]) {
  double X[2][512], Y[2][512], Z[2][512];
  for (int j = 0; j < n; j++) {
    double *restrict a = X[j & 1], *restrict b = Y[j & 1], *restrict c = Z[j & 1];
    for (int i = 0; i < n; i++) {
      double k = cos(lat[j][i]);
      a[i] = cos(lon[j][i]) * k;
      b[i] = sin(lon[j][i]) * k;
      c[i] = sin(lat[j][i]);
    }
    if (!j) continue;
    const double *A = X[~j & 1], *B = Y[~j & 1], *C = Z[~j & 1];
    for (int i = 1; i < n; i++) {
      x[j][i] = .25 * (a[i] + A[i] + a[i - 1] + A[i - 1]);
      y[j][i] = .25 * (b[i] + B[i] + b[i - 1] + B[i - 1]);
      z[j][i] = .25 * (c[i] + C[i] + c[i - 1] + C[i - 1]);
    }
  }
}
const enum element kernel_element = F64;

void kernel_run(void *const in[], void *const out[]) {
  centres(N2, in[0], in[1], out[0], out[1], out[2]);
}
