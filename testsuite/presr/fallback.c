/* The loop that esr keeps for when its checks fail gets no more work, and no more remarks. */
/* { dg-do run } */
#include <math.h>

#include "pre/support/test.h"

CASE void smooth(int n, const double *restrict a, double *restrict b) {
  for (int i = 1; i < n - 1; i++) b[i] = sin(a[i - 1]) + sin(a[i]) + sin(a[i + 1]);
}

/* The same loop, where it is the only one. */
CASE __attribute__((redelim("no-esr"))) void alone(int n, const double *restrict a,
                                                   double *restrict b) {
  for (int i = 1; i < n - 1; i++) b[i] = sin(a[i - 1]) + sin(a[i]) + sin(a[i + 1]);
}

int main(void) {
  static double a[40], b[40], c[40];
  for (int i = 0; i < 40; i++) a[i] = i;
  for (int n = 0; n <= 40; n++) {
    smooth(n, a, b);
    alone(n, a, c);
    for (int i = 0; i < 40; i++) EXPECT(b[i] == c[i]);
  }
  return 0;
}

/* { dg-final { scan-remark {fallback.c:8:.*redelim-esr} } } */
/* { dg-final { scan-remark-times {fallback.c:8:} 1 } } */
/* { dg-final { scan-dump pre {^0 removed} smooth } } */
/* { dg-final { scan-dump presr {^0 removed} smooth } } */
/* { dg-final { scan-remark {fallback.c:14:.*redelim-pre(sr)?: .*reused} } } */
