/* A nest of a few cells is worth a second copy only if that saves divisions or calls. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -ftree-vectorize -fvect-cost-model=very-cheap" } */
#include <math.h>

#include "support/trials.h"

#define CELLS(n)                                                                                   \
  for (int y = 0; y < (n); y++)                                                                    \
    for (int x = 0; x < (n); x++)
#define CORNERS(f) (f(a[y][x]) + f(a[y][x + 1]) + f(a[y + 1][x]) + f(a[y + 1][x + 1]))
#define BLOCKS const float(*a)[41], float(*b)[40]

KERNEL void tiny(BLOCKS) { CELLS(10) b[y][x] = CORNERS(); }
/* { dg-final { scan-dump-not esr {^chosen: } tiny } } */

KERNEL void larger(BLOCKS) { CELLS(40) b[y][x] = CORNERS(); }
/* { dg-final { scan-dump esr {^chosen: } larger } } */

KERNEL void costly(BLOCKS) { CELLS(10) b[y][x] = CORNERS(atanf); }
/* { dg-final { scan-dump esr {^chosen: } costly } } */

int main(void) {
  TRIALS(tiny((void *)floats(41 * 41), (void *)floats(40 * 40)))
  TRIALS(larger((void *)floats(41 * 41), (void *)floats(40 * 40)))
  TRIALS(costly((void *)floats(41 * 41), (void *)floats(40 * 40)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
