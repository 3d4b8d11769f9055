/* A one-pole filter on interleaved channels. */
#include "kernel.h"

KERNEL void stereo(int frames, float decay, const float *x, float *y) {
  for (int i = 1; i < frames; i++) {
    y[2 * i] = x[2 * i] + decay * y[2 * i - 2];
    y[2 * i + 1] = x[2 * i + 1] + decay * y[2 * i - 1];
  }
}

const enum element kernel_element = F32;
void kernel_run(void *const in[], void *const out[]) { stereo(N1, 0.25F, in[0], out[0]); }
