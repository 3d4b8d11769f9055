/* A NaN raises no flag in isless, isfinite and the like, nor in a square root. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -ftree-vectorize -fvect-cost-model=very-cheap -ffp-contract=off" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=strips" "-fplugin-arg-redelim-esr-carrier=vectors" "-march=x86-64-v3 -fplugin-arg-redelim-esr-carrier=vectors" } */
#include <errno.h>
#include <fenv.h>
#include <math.h>

#include "support/trials.h"

#define CASE(name, value)                                                                          \
  static inline float name##_value(float p, float q, float k) { return value; }                    \
  KERNEL void name(int n, float k, const float *a, float *b) {                                     \
    for (int x = 1; x < n - 1; x++)                                                                \
      b[x] = name##_value(a[x - 1], a[x], k) + name##_value(a[x], a[x + 1], k);                    \
  }

CASE(lesser, isless(p, q) ? p : q)
CASE(at_least, isgreaterequal(p, q) ? 3.0F : 5.0F)
CASE(different, islessgreater(p, q) ? 3.0F : q)
CASE(cleaned, isfinite(p) ? p : 0)
CASE(bounded, isgreater(p, k) ? k : p)
CASE(rooted, sqrtf(p))

/* The first column is stored outside the loop over columns. */
KERNEL void edged(int n, float k, const float *a, float *b) {
  long w = n / 4;
  if (w < 1) return;
  for (long y = 1; y < n / w; y++) {
    b[y * w] = isless(a[y * w], k) ? a[y * w] : k;
    for (long x = 1; x < w; x++) b[y * w + x] = k / a[y * w + x] + k / a[y * w + x - w - 1];
  }
}

/* { dg-final { scan-dump-times esr {^chosen: } >=6 } } */

PLAIN static void check(void kernel(int, float, const float *, float *), int n, float least) {
  float *a = floats(n), *b = floats(n);
  for (int i = 0; i < n; i++) a[i] = a[i] > 10 ? NAN : a[i] - 1 + least;
  errno = 0;
  feclearexcept(FE_ALL_EXCEPT);
  kernel(n, n % 2 ? NAN : 5, a, b);
  EXPECT(least < 0 || !fetestexcept(FE_INVALID));
  record_number(errno);
  for (int i = 0; i < n; i++) b[i] = isnan(b[i]) ? -99 : b[i];
}

int main(void) {
  TRIALS(check(lesser, w, 0))
  TRIALS(check(at_least, w, 0))
  TRIALS(check(different, w, 0))
  TRIALS(check(cleaned, w, 0))
  TRIALS(check(bounded, w, 0))
  TRIALS(check(edged, w, 1))
  TRIALS(check(rooted, w, 0))
  TRIALS(check(rooted, w, -1))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
