/* Applies a gain in decibels that changes only now and then. */
#include <math.h>

#include "kernel.h"

KERNEL void amplify(int n, const float *in, const float *control, float *out) {
  float decibels = 0;
  for (int i = 0; i < n; i++) {
    if (i % 64 == 0) decibels = control[i / 64];
    out[i] = in[i] * powf(10, decibels / 20);
  }
}

const enum element kernel_element = F32;
void kernel_run(void *const in[], void *const out[]) { amplify(N1, in[0], in[1], out[0]); }
