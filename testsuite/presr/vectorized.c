/* A loop that GCC vectorizes stays vectorized, even when presr is forced. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=presr -fplugin-arg-redelim-force -O3 -fdump-tree-vect-optimized" } */
#include "pre/support/test.h"

CASE void differences(float *restrict out, const float *restrict a, int n) {
  for (int i = 1; i < n; i++) out[i] = a[i] * a[i] - a[i - 1] * a[i - 1];
}

int main(void) {
  float a[40], out[40];
  for (int i = 0; i < 40; i++) a[i] = (float)i;
  differences(out, a, 40);
  for (int i = 1; i < 40; i++) EXPECT(out[i] == (float)(2 * i - 1));
  return 0;
}

/* { dg-final { scan-dump vect {loop vectorized} differences } } */
