/* Run lengths: the last count is read only where the run goes on. */
#include <stdint.h>

#include "kernel.h"

KERNEL void runs(long n, const int32_t *samples, int32_t *length) {
  for (long i = 1; i < n; i++) length[i] = samples[i] & 255 ? length[i - 1] * 3 % 1021 + 1 : 0;
}

const enum element kernel_element = I32;
void kernel_run(void *const in[], void *const out[]) { runs(N1, in[0], out[0]); }
