/* Local variance in a 5x5 window, through row pointers. */
#include "kernel.h"

KERNEL void variance(int w, int h, const float *const *p, float *const *q) {
  for (int y = 2; y < h - 2; y++)
    for (int x = 2; x < w - 2; x++) {
      float sum = 0, squares = 0;
      for (int j = y - 2; j <= y + 2; j++)
        for (int i = x - 2; i <= x + 2; i++) {
          sum += p[j][i];
          squares += p[j][i] * p[j][i];
        }
      q[y][x] = squares / 25 - (sum / 25) * (sum / 25);
    }
}

const enum element kernel_element = F32;
void kernel_run(void *const in[], void *const out[]) {
  const float *from[200];
  float *to[200];
  long w = 2L * N2;
  for (long y = 0; y < 200; y++) {
    from[y] = (float *)in[0] + y * w;
    to[y] = (float *)out[0] + y * w;
  }
  variance((int)w, N2, from, to);
}
