/* A filter down the columns of an interleaved image, written out one channel after another.
   The includer chooses TAPS (a multiple of 8), CHANNELS and the row's PITCH in samples. */
#include <stdint.h>

#include "kernel.h"

enum { WIDTH = 1024 / CHANNELS, HEIGHT = 96 };

#define PAIR(row, c) (in[y + (row)][CHANNELS * x + (c)] - in[y + (row) + 1][CHANNELS * x + (c)])
#define EIGHT(row, c) (PAIR(row, c) + 2 * PAIR(row + 2, c) + (PAIR(row + 4, c) ^ PAIR(row + 6, c)))
#define GROUP(row, c) ((row) < TAPS ? EIGHT(row, c) : 0)
#define FILTER(c)                                                                                  \
  if ((c) < CHANNELS)                                                                              \
  out[c][y * WIDTH + x] = (GROUP(0, c) + GROUP(8, c) + GROUP(16, c) + GROUP(24, c) +               \
                           GROUP(32, c) + GROUP(40, c) + GROUP(48, c) + GROUP(56, c)) /            \
                          TAPS

KERNEL static void filter(long height, long width, const uint32_t in[restrict][PITCH],
                          uint32_t out[restrict][WIDTH * HEIGHT + 80]) {
  for (long y = 0; y < height; y++)
    for (long x = 0; x < width; x++) {
      FILTER(0);
      FILTER(1);
      FILTER(2);
      FILTER(3);
    }
}

const enum element kernel_element = I32;

void kernel_run(void *const in[BUFFERS], void *const out[BUFFERS]) {
  filter(HEIGHT, WIDTH, in[0], out[0]);
}
