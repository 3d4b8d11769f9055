/* Shares a total among the flagged entries. With none flagged the divisor is zero, so the division
   may not leave its guard. */
#include <stdint.h>

#include "kernel.h"

KERNEL void share(int n, const int32_t *flags, int32_t *out, int64_t total, int64_t flagged) {
  for (int i = 0; i < n; i++)
    if (flags[i] & 0xf0) out[i] = (int32_t)(total / flagged) + i;
}

const enum element kernel_element = I32;
void kernel_run(void *const in[], void *const out[]) { share(N1, in[0], out[0], INT64_MAX, N2); }
