/* Row pointers that crowd a loop are merged, and put back if no load can then move. */
/* { dg-do run } */
/* { dg-options "--param=l1-cache-line-size=64 --param=l1-cache-size=32 -fplugin-arg-redelim-only=glia" } */
/* { dg-flag-sets "-O2" "-O2 -g -fcompare-debug" } */
#include "support/common.h"

enum { PITCH = 1024, HEIGHT = 30, WIDTH = 40 };

#define PAIR(r, c) (in[y + (r)][2 * x + (c)] - in[y + (r) + 1][2 * x + (c)])
#define EIGHT(r, c) (PAIR(r, c) + 2 * PAIR((r) + 2, c) + (PAIR((r) + 4, c) ^ PAIR((r) + 6, c)))
#define FILTER(name, qualifier)                                                                    \
  NOIPA void name(long height, long width, const unsigned in[][PITCH],                             \
                  unsigned out[qualifier][HEIGHT * WIDTH]) {                                       \
    for (long y = 0; y < height; y++)                                                              \
      for (long x = 0; x < width; x++) {                                                           \
        out[0][y * WIDTH + x] = EIGHT(0, 0) + EIGHT(8, 0) + EIGHT(16, 0);                          \
        out[1][y * WIDTH + x] = EIGHT(0, 1) + EIGHT(8, 1) + EIGHT(16, 1);                          \
      }                                                                                            \
  }

FILTER(separate, restrict)
FILTER(may_overlap, )

int main(void) {
  static unsigned in[HEIGHT][PITCH], out[2][HEIGHT * WIDTH];
  unsigned sum = 0;
  volatile long overlap = 4 * PITCH + 1;
  fill(in[0], HEIGHT * PITCH, 1);
  separate(6, WIDTH, in, out);
  may_overlap(3, WIDTH, in, (void *)((unsigned *)(void *)in + overlap));
  for (int i = 0; i < HEIGHT * WIDTH; i++) MIX(sum, out[0][i] + 5 * out[1][i] + in[5][i % PITCH]);
  printf("%u\n", sum);
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump glia {left as it was} may_overlap } } */
/* { dg-final { on-target x86_64-* { scan-dump glia {2\d aggregated, 0 redundant, 0 refused} separate } } } */
/* { dg-final { on-target x86_64-* { scan-remark {accesses now share the pointer} } } } */
/* { dg-final { on-target x86_64-* { scan-assembler-not {\(%rsp\)} separate } } } */
