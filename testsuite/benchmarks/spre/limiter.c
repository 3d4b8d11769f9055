/* A soft limiter: the samples above a knee are scaled by a factor that costs an exp. */
#include <math.h>

#include "kernel.h"

KERNEL void limit(int n, const double *in, double *out, double knee, double ratio) {
  for (int i = 0; i < n; i++) out[i] = in[i] > knee ? knee + (in[i] - knee) * exp(-ratio) : in[i];
}

const enum element kernel_element = F64;
void kernel_run(void *const in[], void *const out[]) {
  const double *samples = in[0];
  limit(N1, samples, out[0], samples[0], 1.5);
}
