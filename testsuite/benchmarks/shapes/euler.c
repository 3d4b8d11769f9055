/* One Lax-Friedrichs step of gas dynamics on an array of structs. */
#include <math.h>

#include "kernel.h"

struct cell {
  double density, momentum, energy;
};

static struct cell flux(struct cell c, double *speed) {
  double u = c.momentum / c.density, pressure = 0.4 * (c.energy + 0.5 * c.momentum * u);
  *speed = fabs(u) + sqrt(1.4 * pressure / c.density);
  return (struct cell){c.momentum, c.momentum * u + pressure, (c.energy + pressure) * u};
}

KERNEL void advance(int n, double dt, const struct cell *now, struct cell *next) {
  for (int i = 1; i < n - 1; i++) {
    double left, right;
    struct cell west = flux(now[i - 1], &left), east = flux(now[i + 1], &right);
    double damping = dt * (left + right);
    next[i].density = now[i].density - dt * (east.density - west.density) + damping;
    next[i].momentum = now[i].momentum - dt * (east.momentum - west.momentum) + damping;
    next[i].energy = now[i].energy - dt * (east.energy - west.energy) + damping;
  }
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) { advance(N1, 0.01, in[0], out[0]); }
