/* The paper's quadratic case adds no more than osr-updates updates, even when forced. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=osr -fplugin-arg-redelim-force -fplugin-arg-redelim-osr-updates=25" } */
#include "support/cases.h"

static volatile long total;

#define STEP(j)                                                                                    \
  if (bits >> (j)&1) i += (j), seen = i * (37L * (j) + 2), total += seen;

CASE long figure_5(int n) {
  long i = 0;
  total = 0;
  for (int k = 0; k < n; k++) {
    unsigned bits = code[k & 15] * 0x25bU;
    STEP(1) STEP(2) STEP(3) STEP(4) STEP(5) STEP(6) STEP(7) STEP(8) STEP(9) STEP(10)
  }
  return total;
}

int main(void) {
  show(figure_5(40));
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump-times osr {Reduce: i_} 2 figure_5 } } */
/* { dg-final { scan-remark {the new updates would exceed osr-updates} } } */
