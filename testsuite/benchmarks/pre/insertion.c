/* Insertion sort by swapping neighbours. */
#include <stdint.h>

#include "kernel.h"

KERNEL void sort_copy(int n, const int32_t *from, int32_t *a) {
  for (int i = 0; i < n; i++) {
    a[i] = from[i];
    for (int j = i; j > 0 && a[j - 1] > a[j]; j--) {
      int32_t moved = a[j];
      a[j] = a[j - 1];
      a[j - 1] = moved;
    }
  }
}

const enum element kernel_element = I32;
void kernel_run(void *const in[], void *const out[]) { sort_copy(N2, in[0], out[0]); }
