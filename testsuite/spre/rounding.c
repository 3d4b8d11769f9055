/* Under -frounding-math a quotient is not reused across a change of mode. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre -frounding-math" } */
/* { dg-flag-sets "-O2" "-O2 -fplugin-arg-redelim-force" } */
#include <assert.h>
#include <fenv.h>

__attribute__((noipa)) void bounds(double *out, const int *modes, const char *wanted, int n,
                                   double a, double b) {
  for (int i = 0; i < n; i++) {
    fesetround(modes[i]);
    if (wanted[i]) out[i] = a / b;
  }
}

int main(void) {
  const int modes[] = {FE_DOWNWARD, FE_UPWARD};
  double out[2];
  bounds(out, modes, "\1\1", 2, 1, 3);
  assert(out[0] < out[1]);
  return 0;
}

/* { dg-final { scan-dump-not spre {reuses .* / } bounds } } */
