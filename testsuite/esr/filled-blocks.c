/* Inner loops that fill a large scratch array are read as windows only if their loads overlap. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
#include "support/trials.h"

enum { SIDE = 11 };

#define BLOCK(name, step)                                                                          \
  KERNEL void name(int w, const int *a, int *restrict b) {                                         \
    for (int x = 0; x + 2 * SIDE < w; x += (step)) {                                               \
      int block[SIDE][SIDE], any = 0;                                                              \
      for (int i = 0; i < SIDE; i++)                                                               \
        for (int k = 0; k < SIDE; k++) block[i][k] = a[x + i + k] / 3;                             \
      for (int i = 0; i < SIDE; i++) any |= block[i][i] ^ block[i][0];                             \
      b[x] = any;                                                                                  \
    }                                                                                              \
  }

BLOCK(sliding, 1)
/* { dg-final { scan-dump esr {^chosen: } sliding } } */

BLOCK(apart, 32)
/* { dg-final { scan-dump-not esr {^(chosen:|loop 1) } apart } } */

int main(void) {
  TRIALS(sliding(w, ints(w), ints(w)));
  TRIALS(apart(w, ints(w), ints(w)));
}
/* { dg-final { same-output-as-gcc } } */
