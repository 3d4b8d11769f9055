/* Weighted sums accumulated in place, in a loop that may stop early. */
#include "kernel.h"

KERNEL void blend(int pixels, int taps, const float *weights, const float *source, float *target) {
  for (int x = 0; x < pixels; x++)
    for (int k = 0; k < taps; k++) {
      if (weights[k] < 0) break;
      target[3 * x] += source[3 * (x + k)] * weights[k];
      target[3 * x + 1] += source[3 * (x + k) + 1] * weights[k];
      target[3 * x + 2] += source[3 * (x + k) + 2] * weights[k];
    }
}

const enum element kernel_element = F32;
void kernel_run(void *const in[], void *const out[]) { blend(N2, 16, in[0], in[1], out[0]); }
