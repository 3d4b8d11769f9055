/* Overlapping arrays, conditional stores and a run-time stride of zero all break cross-iteration
 * reuse. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA void overlap(int *out, const int *a, int n) {
  for (int i = 0; i < n; i++) out[i] = a[i] * a[i] + a[i + 1] * a[i + 1];
}
NOIPA int clamp(int *a, int n) {
  int s = 0;
  for (int i = 0; i < n; i++) {
    s += a[i] * a[i] + a[i + 1] * a[i + 1];
    if (a[i + 1] > 3) a[i + 1] = 0;
  }
  return s;
}
NOIPA int strided(int *a, long st, int n) {
  int s = 0;
  for (long i = 0; i < n; i++) {
    a[(i + 1) * st] = i + 10;
    s += a[i * st];
  }
  return s;
}

int main(void) {
  int a[4] = {1, 1, 1, 1}, b[4] = {1, 5, 2, 3}, c[1] = {0};
  overlap(a + 1, a, 3);
  if (a[3] != 26 || clamp(b, 3) != 43 || strided(c, 0, 3) != 33) abort();
  return 0;
}
