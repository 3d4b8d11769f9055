/* One row of an alignment with affine gaps: two recurrences, in arrays that may overlap. */
#include <stdint.h>

#include "kernel.h"

static int32_t larger(int32_t a, int32_t b) { return a > b ? a : b; }

KERNEL void gaps(int n, const int32_t *above, const int32_t *score, int32_t *best, int32_t *gap) {
  for (int j = 1; j < n; j++) {
    gap[j] = larger(gap[j - 1] - 1, best[j - 1] - 11);
    best[j] = larger(gap[j], (above[j - 1] & 1023) + (score[j] & 15));
  }
}

const enum element kernel_element = I32;
void kernel_run(void *const in[], void *const out[]) { gaps(N1, in[0], in[1], out[0], out[1]); }
