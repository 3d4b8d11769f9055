/* The expression of Cooper, Eckhardt and Kennedy, section 4.1, over arrays. */
#include <stdint.h>

#include "kernel.h"

KERNEL void diabolic(int n, const uint8_t v[9][n], int32_t x, int32_t y, int32_t z,
                     int32_t *restrict out) {
  for (int k = 0; k < n; k++) {
    int32_t a = v[0][k], b = v[1][k], c = v[2][k], d = v[3][k], e = v[4][k], f = v[5][k],
            g = v[6][k], h = v[7][k], i = v[8][k];
    out[k] = x * (a + c + i + h + b + h) + y * (a + b + i + d + c + e + f + g + a + c + i + b) +
             z * (f + d + e + g + d + e + f + g);
  }
}

const enum element kernel_element = U8;
void kernel_run(void *const in[], void *const out[]) { diabolic(4 * N2, in[0], 3, 5, 7, out[0]); }
