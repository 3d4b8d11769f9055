/* Without fast-math, sums and compare-based minima may be neither regrouped nor commuted. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <math.h>
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

#define LESSER(x, y) ((x) < (y) ? (x) : (y))

NOIPA void f(double *restrict sum, double *restrict low, const double *a, const double *b, int n) {
  for (int i = 0; i < n; i++) {
    sum[i] = a[i] + a[i + 1] + a[i + 2] + a[i + 3];
    double m = LESSER(b[i], b[i + 1]), w = LESSER(b[i + 2], b[i + 1]);
    low[2 * i] = m;
    low[2 * i + 1] = w; /* Next iteration's m, operands swapped.  */
  }
}

int main(void) {
  double a[7] = {0, 0, 0x1p60, 1, -0x1p60, 1, 0};
  double b[6] = {1, 0.0, -0.0, NAN, 2, 3}, sum[4], low[8];
  f(sum, low, a, b, 4);
  if (sum[2] != 1 || signbit(low[1]) || !signbit(low[2]) || !isnan(low[5]) || low[6] != 2) abort();
  return 0;
}
