/* A reduced variable takes values the source never computed: it must not trap, nor accumulate
 * rounding error. */
/* { dg-do run } */
/* { dg-options "-ftrapv" } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

static long total;
NOIPA void use(int v) { total += v; }

NOIPA void guarded(const char *on, int k, int n) {
  for (int i = 0; i < n; i++)
    if (on[i]) use(i * k);
}
NOIPA void tenths(double *out, int n) {
  double x = 0;
  for (int i = 0; i < n; i++, x += 1) out[i] = x * 0.1;
}

int main(void) {
  double out[11];
  guarded("\1\1\1\0\0\0", 1000000000, 6);
  tenths(out, 11);
  if (total != 3000000000L || out[10] != 1.0) abort();
  return 0;
}
