/* Sixteen rows that share their cache sets, each read twice, far apart. */
#include "kernel.h"

enum { ROWS = 16, LENGTH = 8192 };

#define AT(row, offset) a[row][i + (offset)]
#define FOUR(r, o) ((AT(r, o) + AT((r) + 1, o)) ^ (AT((r) + 2, o) + AT((r) + 3, o)))
#define ALL(o) ((FOUR(0, o) + FOUR(4, o)) * (FOUR(8, o) + FOUR(12, o)))

KERNEL static void mix(long n, const unsigned a[ROWS][LENGTH], unsigned *restrict out) {
  for (long i = 0; i < n; i += 16) {
    out[i / 8] = ALL(0);
    out[i / 8 + 1] = ALL(7);
  }
}

const enum element kernel_element = I32;

void kernel_run(void *const in[BUFFERS], void *const out[BUFFERS]) { mix(LENGTH, in[0], out[0]); }
