/* A maximum that is cut down to a bit-field at each step depends on the order, so it is not tiled.
 */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=1024" } */
#include <assert.h>

enum { H = 4, W = 3000 };
unsigned char image[H][W];

static inline unsigned char third(int y, int x) { return image[y][x] / 3; }

__attribute__((noipa)) int peak(int h, int w) {
  struct {
    unsigned char level : 5;
  } state = {0};
  for (int y = 1; y < h; y++)
    for (int x = 1; x < w; x++) {
      unsigned char new = third(y, x) ^ third(y - 1, x) ^ third(y, x - 1), old = state.level;
      state.level = old > new ? old : new;
    }
  return state.level;
}
/* { dg-final { scan-dump esr {^chosen: } peak } } */

int main(void) {
  image[0][W - 10] = 3 * 20;
  image[H - 1][10] = 3 * 33;
  assert(peak(H, W) == 1);
  return 0;
}
