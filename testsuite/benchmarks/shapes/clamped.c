/* A separable 5x5 mask that clamps its subscripts at the edges. */
#include "kernel.h"

static const float bell[5] = {0.06136F, 0.24477F, 0.38774F, 0.24477F, 0.06136F};

static int clamp(int i, int n) { return i < 0 ? 0 : i >= n ? n - 1 : i; }

KERNEL void convolve(int w, int h, const float *p, float *q) {
  for (int y = 0; y < h; y++)
    for (int x = 0; x < w; x++) {
      float sum = 0;
      for (int dy = -2; dy <= 2; dy++)
        for (int dx = -2; dx <= 2; dx++)
          sum += bell[dy + 2] * bell[dx + 2] * p[clamp(y + dy, h) * w + clamp(x + dx, w)];
      q[y * w + x] = sum;
    }
}

const enum element kernel_element = F32;
void kernel_run(void *const in[], void *const out[]) { convolve(2 * N2, N2, in[0], out[0]); }
