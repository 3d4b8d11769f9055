/* Nests whose rows must not be taken together. Their columns may still be rewritten. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=rows -fplugin-arg-redelim-esr-stack=4096" } */
#include <math.h>

#include "support/trials.h"

#define IMAGES int h, int w, float *restrict a, float *restrict b
#define ROWS for (int y = 1; y < h; y++)
#define COLUMNS for (int x = 1; x < w; x++)
#define F(y, x) (1 / a[(y)*w + (x)])
#define STENCIL (F(y, x) + F(y, x - 1) + F(y - 1, x))

KERNEL void wavefront(IMAGES) { ROWS COLUMNS a[y * w + x] = STENCIL; }
/* { dg-final { scan-dump esr {around it: refused: it reads what other iterations write} wavefront } } */

KERNEL void accumulated_row(IMAGES) { ROWS COLUMNS b[x] = 100 / b[x] + STENCIL; }
/* { dg-final { scan-dump esr {around it: refused: one row reads what another stores} accumulated_row } } */

KERNEL void fresh_recurrence(IMAGES) {
  ROWS {
    float sum = 0;
    COLUMNS b[y * w + x] = sum += STENCIL;
  }
}
/* { dg-final { scan-dump esr {around it: refused: each row starts a recurrence afresh} fresh_recurrence } } */

KERNEL void row_recurrence(IMAGES) {
  float weight = 1;
  ROWS {
    COLUMNS b[y * w + x] = weight * STENCIL;
    weight /= 3;
  }
}
/* { dg-final { scan-dump esr {around it: refused: a value passes from one row to the next} row_recurrence } } */

KERNEL void running_totals(IMAGES) {
  float sum = 0;
  ROWS {
    COLUMNS sum += STENCIL;
    b[y] = sum;
  }
}
/* { dg-final { scan-dump esr {around it: refused: each row stores the result of its columns} running_totals } } */

KERNEL void some_rows(IMAGES) { ROWS if (a[y * w] > 4) COLUMNS b[y * w + x] = STENCIL; }
/* { dg-final { scan-dump esr {around it: refused: not every row is processed} some_rows } } */

KERNEL void row_flags(IMAGES, int *restrict flags) {
  ROWS {
    if (a[y * w] > 4) flags[y] = 0;
    COLUMNS b[y * w + x] = STENCIL;
  }
}
/* { dg-final { scan-dump esr {around it: refused: the rows store something under a condition} row_flags } } */

KERNEL void row_logarithms(IMAGES) {
  ROWS {
    float weight = logf(a[y * w]);
    COLUMNS b[y * w + x] = weight * STENCIL;
  }
}
/* { dg-final { scan-dump esr {around it: refused: the rows call the math library} row_logarithms } } */

#define FLOATS h, w, floats(h *w + h), floats(h *w + h + w)

int main(void) {
  TRIALS(wavefront(FLOATS))
  TRIALS(accumulated_row(FLOATS))
  TRIALS(fresh_recurrence(FLOATS))
  TRIALS(row_recurrence(FLOATS))
  TRIALS(running_totals(FLOATS))
  TRIALS(some_rows(FLOATS))
  TRIALS(row_flags(FLOATS, ints(h)))
  TRIALS(row_logarithms(FLOATS))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
