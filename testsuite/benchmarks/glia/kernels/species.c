/* Totals of 28 separate static fields on both faces of each cell, as chemistry codes have. */
#include <string.h>

#include "kernel.h"

enum { CELLS = 2048 };

#define SEVEN(DO, p) DO(p##0) DO(p##1) DO(p##2) DO(p##3) DO(p##4) DO(p##5) DO(p##6)
#define FIELDS(DO) SEVEN(DO, c) SEVEN(DO, h) SEVEN(DO, n) SEVEN(DO, o)
#define DECLARE(field) static double field[CELLS];
#define FILL(field) memcpy(field, source += 8, sizeof(field));
#define ADD_LEFT(field) left += (field)[i];
#define ADD_RIGHT(field) right += (field)[i + 1];

FIELDS(DECLARE)

KERNEL static void faces(long n, double *restrict ratio) {
  for (long i = 0; i < n; i += 2) {
    double left = 0, right = 0;
    FIELDS(ADD_LEFT)
    FIELDS(ADD_RIGHT)
    ratio[i / 2] = left / right;
  }
}

const enum element kernel_element = F64;

void kernel_run(void *const in[BUFFERS], void *const out[BUFFERS]) {
  const double *source = in[0];
  if (c0[0] == 0) {
    FIELDS(FILL)
  }
  faces(CELLS, out[0]);
}
