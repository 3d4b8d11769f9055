/* Heat conduction in three dimensions, with a harmonic mean at each of a cell's six faces. */
#include "kernel.h"

static inline double harmonic(double a, double b) { return 2 * a * b / (a + b); }

#define K(c, b, a) k[z + (c)][y + (b)][x + (a)]
#define T(c, b, a) t[z + (c)][y + (b)][x + (a)]
#define NET(c, b, a)                                                                               \
  (harmonic(K(0, 0, 0), K(c, b, a)) * (T(c, b, a) - T(0, 0, 0)) -                                  \
   harmonic(K(-(c), -(b), -(a)), K(0, 0, 0)) * (T(0, 0, 0) - T(-(c), -(b), -(a))))

KERNEL void conduct(int n, const double k[n][n][n], const double t[n][n][n], double next[n][n][n]) {
  for (int z = 1; z < n - 1; z++)
    for (int y = 1; y < n - 1; y++)
      for (int x = 1; x < n - 1; x++)
        next[z][y][x] = T(0, 0, 0) + 0.1 * (NET(1, 0, 0) + NET(0, 1, 0) + NET(0, 0, 1));
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) { conduct(N3, in[0], in[1], out[0]); }
