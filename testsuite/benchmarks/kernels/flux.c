/* Finite-volume shallow water: each cell computes the flux through both of its faces. */
#include <math.h>

#include "kernel.h"

struct flux {
  double mass, momentum;
};

static inline struct flux face(double hl, double ml, double hr, double mr) {
  double ul = ml / hl, ur = mr / hr;
  double speed = 0.5 * (fabs(ul) + sqrt(9.81 * hl) + (fabs(ur) + sqrt(9.81 * hr)));
  return (struct flux){0.5 * (ml + mr) - 0.5 * speed * (hr - hl),
                       0.5 * (ml * ul + 4.905 * hl * hl + (mr * ur + 4.905 * hr * hr)) -
                           0.5 * speed * (mr - ml)};
}

KERNEL void update_cells(int n, double dt, const double *restrict h, const double *restrict m,
                         double *restrict h2, double *restrict m2) {
  for (int i = 1; i < n - 1; i++) {
    struct flux left = face(h[i - 1], m[i - 1], h[i], m[i]),
                right = face(h[i], m[i], h[i + 1], m[i + 1]);
    h2[i] = h[i] - dt * (right.mass - left.mass);
    m2[i] = m[i] - dt * (right.momentum - left.momentum);
  }
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) {
  update_cells(N1, 0.01, in[0], in[1], out[0], out[1]);
}
