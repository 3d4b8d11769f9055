/* Longest common subsequence in a flat table, with unsigned subscripts. */
#include <stdint.h>

#include "kernel.h"

KERNEL void subsequence(unsigned n, const int32_t *s, const int32_t *t, int32_t *table) {
  for (unsigned i = 1; i < n; i++) {
    int32_t *row = table + (uint64_t)i * n, *above = row - n;
    for (unsigned j = 1; j < n; j++)
      if ((s[i] & 63) == (t[j] & 63))
        row[j] = above[j - 1] + 1;
      else
        row[j] = above[j] > row[j - 1] ? above[j] : row[j - 1];
  }
}

const enum element kernel_element = I32;
void kernel_run(void *const in[], void *const out[]) { subsequence(N2, in[0], in[1], out[0]); }
