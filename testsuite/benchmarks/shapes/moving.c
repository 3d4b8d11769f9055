/* The running power of a signal over 16 samples. */
#include <math.h>

#include "kernel.h"

KERNEL void power(int n, const float *signal, float *level) {
  for (int i = 15; i < n; i++) {
    float sum = 0;
    for (int k = 0; k < 16; k++) sum += signal[i - k] * signal[i - k];
    level[i] = sqrtf(sum / 16);
  }
}

const enum element kernel_element = F32;
void kernel_run(void *const in[], void *const out[]) { power(N1, in[0], out[0]); }
