/* Keeps the samples that pass a test, as rows of a table whose width is known at run time. */
#include <stdint.h>

#include "kernel.h"

KERNEL int compact(int n, const int32_t *in, int32_t *table, int width) {
  int rows = 0;
  for (int i = 0; i < n; i++)
    if (in[i] & 0xf0) {
      table[rows * width] = i;
      table[rows * width + 1] = in[i];
      rows++;
    }
  return rows;
}

const enum element kernel_element = I32;
void kernel_run(void *const in[], void *const out[]) { compact(N1 / 8, in[0], out[0], 3); }
