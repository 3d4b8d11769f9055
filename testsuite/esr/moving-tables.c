/* A record that moves by a run-time stride is no table, though it seems to be one while that stride
   is being worked out. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
#include "support/trials.h"

struct record {
  float v[4];
};

KERNEL void chosen_field(int w, long stride, const struct record *p, const float *a, float *b) {
  for (int x = 1; x < w; x++, p += stride)
    b[x] = p->v[a[x] > 4 ? 3 : 1] + p->v[1] + p->v[3] + (1 / a[x] + 1 / a[x - 1]);
}
/* { dg-final { scan-dump esr {^chosen: } chosen_field } } */

int main(void) { TRIALS(chosen_field(w, 2, (struct record *)floats(8 * w), floats(w), floats(w))); }
/* { dg-final { same-output-as-gcc } } */
