/* Rows of partial results are kept across the outer loop, in tiles that fit the stack limit. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=rows -fplugin-arg-redelim-esr-stack=6144" } */
/* { dg-flag-sets "-O2 -Wstack-usage=7500" "-O3 -ffast-math -fno-reciprocal-math -march=x86-64-v3 -ffp-contract=off" } */
#include "support/trials.h"

#define IMAGES int h, int w, const float a[restrict h][w], float b[restrict h][w]
#define F(y, x) counted(a[y][x])

KERNEL void cross(IMAGES) {
  for (int y = 1; y < h - 1; y++)
    for (int x = 1; x < w - 1; x++) b[y][x] = F(y - 1, x) + F(y, x - 1) + F(y, x + 1) + F(y + 1, x);
}
/* { dg-final { scan-remark {reused from 2 rows earlier, in buffered rows} } } */
/* { dg-final { scan-dump esr {^chosen: .*buffered rows} cross } } */
/* { dg-final { scan-dump esr {calls: 4 -> 1$} cross } } */

KERNEL void only_vertical(IMAGES) {
  for (int y = 3; y < h; y++)
    for (int x = 0; x < w; x++) b[y][x] = F(y, x) * F(y - 3, x);
}
/* { dg-final { scan-dump esr {kept in 4 rows} only_vertical } } */

KERNEL void upward(IMAGES) {
  for (int y = h - 2; y >= 0; y--)
    for (int x = w - 1; x > 0; x--) b[y][x] = F(y, x) * F(y + 1, x - 1);
}
/* { dg-final { scan-dump esr {calls: 2 -> 1$} upward } } */

KERNEL void by_columns(IMAGES) {
  for (int x = 1; x < w; x++)
    for (int y = 1; y < h; y++) b[y][x] = F(y, x) * F(y - 1, x) + F(y, x - 1);
}
/* { dg-final { scan-dump esr {calls: 3 -> 1$} by_columns } } */

KERNEL void halving(IMAGES) {
  for (int y = 0; 2 * y + 2 < h; y++)
    for (int x = 0; 2 * x + 2 < w; x++)
      b[y][x] = F(2 * y, 2 * x) * F(2 * y + 2, 2 * x + 2) + F(2 * y + 1, 2 * x + 1);
}
/* { dg-final { scan-dump esr {calls: 3 -> 2$} halving } } */

KERNEL void same_in_every_row(IMAGES, const float *restrict c) {
  for (int y = 1; y < h; y++)
    for (int x = 0; x < w; x++) b[y][x] = counted(c[x]) * (a[y][x] + a[y - 1][x]);
}
/* { dg-final { scan-dump esr {^chosen: .*buffered rows} same_in_every_row } } */

KERNEL void separable(int h, int w, const int a[restrict h][w], int b[restrict h][w]) {
  for (int y = 1; y < h - 1; y++)
    for (int x = 1; x < w - 1; x++)
      b[y][x] = 9 * a[y - 1][x - 1] + 30 * a[y - 1][x] + 9 * a[y - 1][x + 1] + 30 * a[y][x - 1] +
                100 * a[y][x] + 30 * a[y][x + 1] + 9 * a[y + 1][x - 1] + 30 * a[y + 1][x] +
                9 * a[y + 1][x + 1];
}
/* { dg-final { scan-dump esr {additions: 8 -> [4-6]$} separable } } */

KERNEL void planes(int d, int h, int w, const float a[restrict d][h][w],
                   float b[restrict d][h][w]) {
  for (int z = 1; z < d; z++)
    for (int y = 1; y < h; y++)
      for (int x = 1; x < w; x++)
        b[z][y][x] = counted(a[z][y][x] + a[z - 1][y][x]) *
                     counted(a[z][y - 1][x - 1] + a[z - 1][y - 1][x - 1]);
}
/* { dg-final { scan-dump esr {calls: 2 -> 1$} planes } } */

#define FLOATS h, w, (void *)floats(h *w), (void *)floats(h *w)

int main(void) {
  TRIALS(cross(FLOATS))
  TRIALS(only_vertical(FLOATS))
  TRIALS(upward(FLOATS))
  TRIALS(by_columns(FLOATS))
  TRIALS(halving(FLOATS))
  TRIALS(same_in_every_row(FLOATS, floats(w)))
  TRIALS(separable(h, w, (void *)ints(h * w), (void *)ints(h * w)))
  TRIALS(planes(3, h, w, (void *)floats(3 * h * w), (void *)floats(3 * h * w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
