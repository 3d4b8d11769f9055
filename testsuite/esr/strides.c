/* Strides known only at run time, halved subscripts, and rows that are written in pairs. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=rows" } */
#include "support/trials.h"

#define INTERIOR                                                                                   \
  for (long y = 1; y < h; y++)                                                                     \
    for (long x = 1; x < w; x++)

struct view {
  float *data;
  long down, across;
};
#define AT(view, y, x) (view)->data[(y) * (view)->down + (x) * (view)->across]

KERNEL void views(int h, int w, const struct view *a, const struct view *b) {
  INTERIOR AT(b, y, x) = counted(AT(a, y, x)) + counted(AT(a, y - 1, x - 1));
}
/* { dg-final { scan-dump esr {^chosen: } views } } */
/* { dg-final { scan-dump-not esr {partition .*\*x} views } } */

/* W is the stride here, and is not taken for 1. */
KERNEL void down_columns(int h, int w, const float *a, float *b) {
  for (long x = 0; x < w; x++)
    for (long y = 1; y < h; y++) b[y * w + x] = counted(a[y * w + x]) + counted(a[(y - 1) * w + x]);
}
/* { dg-final { scan-dump esr {partition .*w\*y} down_columns } } */

KERNEL void halved(int h, int w, const float *a, float *b) {
  for (int y = 2; y < h; y += 2)
    for (int x = 3; x < w; x += 2)
      b[y / 2 * w + (x >> 1)] = counted(a[y * w + x]) + counted(a[(y - 2) * w + x - 2]);
}
/* { dg-final { scan-dump esr {^chosen: } halved } } */

KERNEL void through_zero(int h, int w, const float *a, float *b) {
  for (int x = -5; x < w - 7; x += 2) b[x / 2 + 2] = counted(a[x + 5]) + counted(a[x + 7]);
}
/* { dg-final { scan-dump-not esr {^chosen: } through_zero } } */

KERNEL void uneven(int h, int w, const float *a, float *b) {
  for (int x = 1; x < w; x++) b[x / 2] = counted(a[x]) + counted(a[x - 1]);
}
/* { dg-final { scan-dump-not esr {^chosen: } uneven } } */

KERNEL void doubled(int h, int w, long pitch, const float *a, float *b) {
  INTERIOR {
    float here = counted(a[y * w + x]), before = counted(a[(y - 1) * w + x - 1]);
    b[2 * y * pitch + x] = here;
    b[(2 * y + 1) * pitch + x] = here + before;
  }
}
/* { dg-final { scan-dump esr {rows; \d+ assumptions and 2 overlap checks} doubled } } */

PLAIN static void try_views(int h, int w, int across) {
  struct view a = {floats(h * w * across), w * across, across}, b = {floats(h * w), w, 1};
  views(h, w, &a, &b);
}

int main(void) {
  TRIALS(try_views(h, w, 1))
  TRIALS(try_views(h, w, 2))
  TRIALS(down_columns(h, w, floats(h * w), floats(h * w)))
  TRIALS(halved(h, w, floats(h * w), floats(h * w)))
  TRIALS(through_zero(h, w, floats(w + 1), floats(w + 1)))
  TRIALS(uneven(h, w, floats(w), floats(w)))
  for (int less = 0; less < 4; less++)
    TRIALS(doubled(h, w, w - less, floats(h * w), floats(2 * h * w + 99) + 90))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
