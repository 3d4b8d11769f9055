/* Column maxima, kept for a row. */
#include <math.h>
#include <stdint.h>

#include "kernel.h"

#define M(a, b) ((a) > (b) ? (a) : (b))

static inline uint8_t m(uint8_t a, uint8_t b) { return M(a, b); }

#define C(x)                                                                                       \
  m(m(m(p[(y - 2) * w + x], p[(y - 1) * w + x]), m(p[y * w + x], p[(y + 1) * w + x])),             \
    p[(y + 2) * w + x])

KERNEL void dilate(int w, int h, const uint8_t *restrict p, uint8_t *restrict q) {
  for (int y = 2; y < h - 2; y++) {
    uint8_t t[1024];
    for (int x = 0; x < w; x++) t[x] = C(x);
    for (int x = 2; x < w - 2; x++)
      q[y * w + x] = m(m(m(t[x - 2], t[x - 1]), m(t[x], t[x + 1])), t[x + 2]);
  }
}
const enum element kernel_element = U8;

void kernel_run(void *const in[], void *const out[]) { dilate(4 * N2 + 4, N2, in[0], out[0]); }
