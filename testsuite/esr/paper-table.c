/* The operation counts of the paper's Table 1, on its own carrier. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=scalars -ffast-math" } */
#include <math.h>

#include "support/trials.h"

#define U(k, j, i) u[z + (k)][y + (j)][x + (i)]
#define FACES (U(0, 0, -1) + U(0, 0, 1) + U(0, -1, 0) + U(0, 1, 0) + U(-1, 0, 0) + U(1, 0, 0))
#define EDGES                                                                                      \
  (U(0, -1, -1) + U(0, -1, 1) + U(0, 1, -1) + U(0, 1, 1) + U(-1, -1, 0) + U(-1, 1, 0) +            \
   U(1, -1, 0) + U(1, 1, 0) + U(-1, 0, -1) + U(1, 0, -1) + U(-1, 0, 1) + U(1, 0, 1))
#define CORNERS                                                                                    \
  (U(-1, -1, -1) + U(-1, -1, 1) + U(-1, 1, -1) + U(-1, 1, 1) + U(1, -1, -1) + U(1, -1, 1) +        \
   U(1, 1, -1) + U(1, 1, 1))

/* The table counts the 23 additions, and not the 4 subtractions. */
KERNEL void resid(int h, int w, const double u[restrict][h][w], const double v[restrict][h][w],
                  const double a[restrict 4], double r[restrict][h][w], int d) {
  for (int z = 1; z < d - 1; z++)
    for (int y = 1; y < h - 1; y++)
      for (int x = 1; x < w - 1; x++)
        r[z][y][x] = v[z][y][x] - a[0] * U(0, 0, 0) - a[1] * FACES - a[2] * EDGES - a[3] * CORNERS;
}
/* { dg-final { scan-dump esr {additions: 23 -> (\d|1[01])$} resid } } */
/* { dg-final { scan-dump esr {subtractions: 4 -> [0-4]$} resid } } */

KERNEL void psinv(int h, int w, const double u[restrict][h][w], const double c[restrict 4],
                  double r[restrict][h][w], int d) {
  for (int z = 1; z < d - 1; z++)
    for (int y = 1; y < h - 1; y++)
      for (int x = 1; x < w - 1; x++)
        r[z][y][x] += c[0] * U(0, 0, 0) + c[1] * FACES + c[2] * EDGES + c[3] * CORNERS;
}
/* { dg-final { scan-dump esr {additions: 27 -> (\d|1[0-5])$} psinv } } */

KERNEL void rprj3(int h, int w, const double u[restrict][h][w], double s[restrict][h][w], int d) {
  for (int k = 1; k < d / 2; k++)
    for (int j = 1; j < h / 2; j++)
      for (int i = 1; i < w / 2; i++) {
        int z = 2 * k, y = 2 * j, x = 2 * i;
        s[k][j][i] = 0.5 * U(0, 0, 0) + 0.25 * FACES + 0.125 * EDGES + 0.0625 * CORNERS;
      }
}
/* { dg-final { scan-dump esr {additions: 26 -> (1?\d|20)$} rprj3 } } */

KERNEL void calc_tpoints(int h, int w, const double lat[restrict][w], const double lon[restrict][w],
                         double tx[restrict][w], double ty[restrict][w], double tz[restrict][w]) {
  for (int j = 1; j < h; j++)
    for (int i = 1; i < w; i++) {
      double c = cos(lat[j][i]), s = cos(lat[j - 1][i]);
      double west = cos(lat[j][i - 1]), sw = cos(lat[j - 1][i - 1]);
      tx[j][i] = 0.25 * (cos(lon[j][i]) * c + cos(lon[j - 1][i]) * s + cos(lon[j][i - 1]) * west +
                         cos(lon[j - 1][i - 1]) * sw);
      ty[j][i] = 0.25 * (sin(lon[j][i]) * c + sin(lon[j - 1][i]) * s + sin(lon[j][i - 1]) * west +
                         sin(lon[j - 1][i - 1]) * sw);
      tz[j][i] = 0.25 * (sin(lat[j][i]) + sin(lat[j - 1][i]) + sin(lat[j][i - 1]) +
                         sin(lat[j - 1][i - 1]));
    }
}
/* { dg-final { scan-dump esr {calls of sin: 8 -> 4$} calc_tpoints } } */
/* { dg-final { scan-dump esr {calls of cos: 8 -> 4$} calc_tpoints } } */
/* { dg-final { scan-dump esr {multiplications: 11 -> [0-7]$} calc_tpoints } } */

PLAIN static void check_tpoints(int h, int w) {
  double *lat = doubles(h * w), *lon = doubles(h * w), *t[3];
  for (int k = 0; k < 3; k++) t[k] = doubles(h * w);
  calc_tpoints(h, w, (void *)lat, (void *)lon, (void *)t[0], (void *)t[1], (void *)t[2]);
  for (int j = 1; j < h; j++)
    for (int i = j * w + 1; i < j * w + w; i++) {
      for (int corner = 0; corner < 4; corner++) {
        int at = i - corner % 2 - corner / 2 * w;
        t[0][i] -= cos(lon[at]) * cos(lat[at]) / 4;
        t[1][i] -= sin(lon[at]) * cos(lat[at]) / 4;
        t[2][i] -= sin(lat[at]) / 4;
      }
      EXPECT(fabs(t[0][i]) + fabs(t[1][i]) + fabs(t[2][i]) < 1e-12);
      t[0][i] = t[1][i] = t[2][i] = 0;
    }
}

static const int mask[9][9] = {{0, 0, 3, 2, 2, 2, 3, 0, 0},       {0, 2, 3, 5, 5, 5, 3, 2, 0},
                               {3, 3, 5, 3, 0, 3, 5, 3, 3},       {2, 5, 3, -12, -23, -12, 3, 5, 2},
                               {2, 5, 0, -23, -40, -23, 0, 5, 2}, {2, 5, 3, -12, -23, -12, 3, 5, 2},
                               {3, 3, 5, 3, 0, 3, 5, 3, 3},       {0, 2, 3, 5, 5, 5, 3, 2, 0},
                               {0, 0, 3, 2, 2, 2, 3, 0, 0}};

KERNEL void lapl_of_gaussian(int h, int w, const int p[restrict][w], int q[restrict][w]) {
  for (int y = 4; y < h - 4; y++)
    for (int x = 4; x < w - 4; x++) {
      int sum = 0;
      for (int r = 0; r < 9; r++)
        for (int c = 0; c < 9; c++) sum += mask[r][c] * p[y + r - 4][x + c - 4];
      q[y][x] = sum;
    }
}
/* { dg-final { scan-dump esr {additions: 64 -> ([1-3]?\d|40)$} lapl_of_gaussian } } */

#define GRID ((void *)doubles(4 * h * w))

int main(void) {
  TRIALS(resid(h, w, GRID, GRID, doubles(4), GRID, 4))
  TRIALS(psinv(h, w, GRID, doubles(4), GRID, 4))
  TRIALS(rprj3(h, w, GRID, GRID, 4))
  TRIALS(check_tpoints(h, w))
  TRIALS(lapl_of_gaussian(h, w, (void *)ints(h * w), (void *)ints(h * w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
