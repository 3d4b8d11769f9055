/* Cell centres on a sphere from the four corners: 8 sines and 8 cosines, half of them last
 * iteration's. */
#include <math.h>

#include "kernel.h"

KERNEL void centres(int n, const double lat[restrict n][n], const double lon[restrict n][n],
                    double x[restrict n][n], double y[restrict n][n], double z[restrict n][n]) {
  for (int j = 1; j < n; j++)
    for (int i = 1; i < n; i++) {
      double c = cos(lat[j][i]), s = cos(lat[j - 1][i]), w = cos(lat[j][i - 1]),
             sw = cos(lat[j - 1][i - 1]);
      x[j][i] = 0.25 * (cos(lon[j][i]) * c + cos(lon[j - 1][i]) * s + cos(lon[j][i - 1]) * w +
                        cos(lon[j - 1][i - 1]) * sw);
      y[j][i] = 0.25 * (sin(lon[j][i]) * c + sin(lon[j - 1][i]) * s + sin(lon[j][i - 1]) * w +
                        sin(lon[j - 1][i - 1]) * sw);
      z[j][i] = 0.25 *
                (sin(lat[j][i]) + sin(lat[j - 1][i]) + sin(lat[j][i - 1]) + sin(lat[j - 1][i - 1]));
    }
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) {
  centres(N2, in[0], in[1], out[0], out[1], out[2]);
}
