/* The check words of a Hamming (15,11) code, each written as its row of the matrix. */
#include <stdint.h>

#include "kernel.h"

KERNEL void parity(int n, const int32_t d[11][n], int32_t checks[restrict 4][n]) {
  for (long i = 0; i < n; i++) {
    checks[0][i] = d[0][i] ^ d[1][i] ^ d[3][i] ^ d[4][i] ^ d[6][i] ^ d[8][i] ^ d[10][i];
    checks[1][i] = d[0][i] ^ d[2][i] ^ d[3][i] ^ d[5][i] ^ d[6][i] ^ d[9][i] ^ d[10][i];
    checks[2][i] = d[1][i] ^ d[2][i] ^ d[3][i] ^ d[7][i] ^ d[8][i] ^ d[9][i] ^ d[10][i];
    checks[3][i] = d[4][i] ^ d[5][i] ^ d[6][i] ^ d[7][i] ^ d[8][i] ^ d[9][i] ^ d[10][i];
  }
}

const enum element kernel_element = I32;
void kernel_run(void *const in[], void *const out[]) { parity(3 * N2, in[0], out[0]); }
