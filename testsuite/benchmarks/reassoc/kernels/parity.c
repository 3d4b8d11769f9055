/* The check words of a Hamming (15,11) code, each written as its row of the matrix. */
#include <stdint.h>

#include "kernel.h"

KERNEL void parity(int n, const int32_t *data, int32_t *restrict checks) {
  for (long i = 0; i < n; i++) {
    const int32_t *d = &data[11 * i];
    checks[4 * i] = d[0] ^ d[1] ^ d[3] ^ d[4] ^ d[6] ^ d[8] ^ d[10];
    checks[4 * i + 1] = d[0] ^ d[2] ^ d[3] ^ d[5] ^ d[6] ^ d[9] ^ d[10];
    checks[4 * i + 2] = d[1] ^ d[2] ^ d[3] ^ d[7] ^ d[8] ^ d[9] ^ d[10];
    checks[4 * i + 3] = d[4] ^ d[5] ^ d[6] ^ d[7] ^ d[8] ^ d[9] ^ d[10];
  }
}

const enum element kernel_element = I32;
void kernel_run(void *const in[], void *const out[]) { parity(N1 / 32, in[0], out[0]); }
