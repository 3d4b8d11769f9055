/* The nearest point, found by its index alone. */
#include "kernel.h"

static double distance(double point, double to) { return (point - to) / (point + to); }

KERNEL int nearest(int n, double to, const double *points) {
  int best = 0;
  for (int i = 1; i < n; i++)
    if (distance(points[i], to) < distance(points[best], to)) best = i;
  return best;
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) {
  *(double *)out[0] = nearest(N1, 0.5, in[0]);
}
