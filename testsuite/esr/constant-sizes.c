/* Arrays whose sizes are constants, and counters of 16 bits. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=strips" } */
#include "support/trials.h"

enum { N = 24, PITCH = 100 };

/* The loop over columns is short enough to pass for a window. */
KERNEL void short_rows(const float a[N][N], float b[N][N]) {
  for (int y = 1; y < N; y++)
    for (int x = 1; x < N; x++) b[y][x] = counted(a[y][x]) + counted(a[y][x - 1]);
}
/* { dg-final { scan-dump esr {^  calls: 2 -> 1$} short_rows } } */

/* The row above is not 100 columns back. */
KERNEL void rows_apart(int h, int w, const float a[][PITCH], float b[][PITCH]) {
  for (int y = 1; y < h; y++) {
    for (int x = 1; x < w; x++)
      b[y][x] = counted(a[y][x]) + counted(a[y][x - 1]) + counted(a[y - 1][x]);
    b[y][0] = b[y][w - 1];
  }
}
/* { dg-final { scan-dump esr {^  calls: 3 -> 2$} rows_apart } } */
/* { dg-final { scan-dump-not esr {at.* -?(99|10\d)\y} rows_apart } } */

/* Here it is. */
KERNEL void one_loop(int n, const float *a, float *b) {
  for (int i = 12; i < n; i++) b[i] = counted(a[i]) + counted(a[i - 12]);
}
/* { dg-final { scan-dump esr {^  calls: 2 -> 1$} one_loop } } */

KERNEL void unsigned_shorts(uint16_t first, uint16_t end, const float *a, float *b) {
  for (uint16_t x = first; x != end; x++) b[x] = counted(a[x]) + counted(a[x + 1]);
}
/* { dg-final { scan-dump esr {^chosen: } unsigned_shorts } } */

KERNEL void signed_shorts(int16_t first, int16_t end, const float *a, float *b) {
  for (int16_t x = first; x != end; x++) b[x] = counted(a[x]) + counted(a[x + 1]);
}
/* { dg-final { scan-dump esr {^chosen: } signed_shorts } } */

/* Its remainder is no boundary test on one row. */
KERNEL void flattened(int h, int w, const float *a, float *b) {
  for (int k = 1; k < h * w; k++) b[k] = (counted(a[k]) + counted(a[k - 1])) * (k % w);
}
/* { dg-final { scan-dump esr {^chosen: } flattened } } */
/* { dg-final { scan-dump-not esr {the border stays} flattened } } */

int main(void) {
  TRIALS(short_rows((void *)floats(N * N), (void *)floats(N * N)))
  TRIALS(if (w > 0 && w <= PITCH)
             rows_apart(h, w, (void *)floats(h * PITCH), (void *)floats(h * PITCH)))
  TRIALS(one_loop(w, floats(w), floats(w)))
  TRIALS(flattened(h, w, floats(h * w), floats(h * w)))
  float *a = floats(65537), *b = floats(65536);
  unsigned_shorts(5, 300, a, b);
  unsigned_shorts(65400, 100, a, b);
  signed_shorts(-200, 300, a + 32768, b + 32768);
  signed_shorts(32700, -32700, a + 32768, b + 32768);
  TRIALS((void)0)
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
