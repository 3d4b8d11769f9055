/* Under -frounding-math no value is kept from one row to the next past an asm. */
/* { dg-do run { target x86_64-*-* } } */
/* { dg-options "-fplugin-arg-redelim-only=esr -fplugin-arg-redelim-force -frounding-math" } */
#include <assert.h>

enum { H = 8, W = 100 };
double threes[H][W], out[H][W];
const double *rows[H];
unsigned down_and_up[] = {0x3f80, 0x5f80};

__attribute__((noipa)) void differences(double (*restrict to)[W], int h, int w) {
  for (int y = 1; y < h; y++) {
    __asm__ volatile("ldmxcsr %0" : : "m"(down_and_up[y & 1]));
    const double *above = rows[y - 1], *here = rows[y];
    for (int x = 0; x < w; x++) to[y][x] = 1 / above[x] - 1 / here[x];
  }
}
/* { dg-final { scan-dump-not esr {^chosen: } differences } } */

int main(void) {
  for (int y = 0; y < H; y++) {
    rows[y] = threes[y];
    for (int x = 0; x < W; x++) threes[y][x] = 3;
  }
  differences(out, H, W);
  assert(out[H / 2][W / 2] == 0);
  return 0;
}
