/* A reversible colour transform in place: each step reads back neighbours of what it just stored.
 */
#include <stdint.h>

#include "kernel.h"

KERNEL void lifting(int n, const int32_t *chosen, int32_t *p) {
  for (int k = 0; k < n; k++) {
    unsigned i = (unsigned)(k * 8 + (chosen[k] & 3));
    p[i] -= p[i + 2];
    p[i + 2] += p[i] >> 1;
    p[i + 1] -= p[i + 2];
    p[i + 2] += p[i + 1] >> 1;
    p[i + 3] = p[i] ^ p[i + 1] ^ p[i + 2];
    p[i] &= 255, p[i + 1] &= 255, p[i + 2] &= 255;
  }
}

const enum element kernel_element = I32;
void kernel_run(void *const in[], void *const out[]) { lifting(N1 / 8, in[1], out[0]); }
