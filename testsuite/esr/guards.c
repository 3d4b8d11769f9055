/* Floating operations under a condition raise no flag that the program would not. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=strips" "-O3 -march=x86-64-v3 -ffp-contract=off" } */
#include <errno.h>
#include <fenv.h>
#include <math.h>

#include "support/trials.h"

#define LOOP for (int i = 1; i < n - 1; i++)
#define ARRAYS int n, double k, const double *a, double *b

static inline double harmonic(double l, double r) { return l * r > 0 ? 2 * l * r / (l + r) : 0; }
KERNEL void limiter(ARRAYS) {
  LOOP b[i] = harmonic(a[i - 1] - 7, a[i] - 7) - harmonic(a[i] - 7, a[i + 1] - 7);
}
/* { dg-final { scan-dump esr {^  divisions: 2 -> 1} limiter } } */

static inline double root(double x) { return x > 6 ? 3 / sqrt(x - 6) : 1; }
KERNEL void roots(ARRAYS) { LOOP b[i] = root(a[i - 1]) + root(a[i]); }
/* { dg-final { scan-dump esr {^  calls of sqrt: 2 -> 1} roots } } */

static inline double whole(double x) { return x < 100 ? (int)x : 0; }
KERNEL void conversions(ARRAYS) { LOOP b[i] = whole(a[i - 1] * a[i - 1]) + whole(a[i] * a[i]); }
/* { dg-final { scan-dump esr {^chosen: } conversions } } */

/* The condition never holds, and K is zero. */
KERNEL void invariant(ARRAYS) {
  LOOP {
    double sum = a[i] * 3 + a[i - 1] * 3;
    b[i] = sum < 0 ? sum + 1 / k : sum;
  }
}
/* { dg-final { scan-dump esr {^chosen: } invariant } } */

KERNEL void in_subscript(ARRAYS) {
  LOOP {
    double sum = a[i] * 3 + a[i - 1] * 3;
    if (sum < 0) b[i + (int)(1 / k)] = sum;
  }
}
/* { dg-final { scan-dump esr {refused: an operation under a condition may trap} in_subscript } } */

KERNEL void partial_sum(ARRAYS) {
  double sum = 0;
  LOOP {
    double l = a[i - 1] * 3, r = a[i] * 3;
    if (l != r) sum += 1 / (l - r);
  }
  b[0] = sum;
}
/* { dg-final { scan-dump esr {^chosen: } partial_sum } } */

KERNEL void logarithms(ARRAYS) {
  LOOP b[i] = (a[i] > 7 ? log(a[i] - 7) : 0) + (a[i - 1] > 7 ? log(a[i - 1] - 7) : 0);
}
/* { dg-final { scan-dump esr {refused: an operation under a condition may trap} logarithms } } */

PLAIN static void try(void kernel(ARRAYS), int n) {
  double *a = doubles(n), *b = doubles(n + 1);
  if (n > 5 && kernel == conversions) a[4] = 1e100;
  feclearexcept(FE_ALL_EXCEPT);
  errno = 0;
  kernel(n, 0, a, b);
  EXPECT(!errno && !fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW));
}

int main(void) {
  TRIALS(try(limiter, w))
  TRIALS(try(roots, w))
  TRIALS(try(conversions, w))
  TRIALS(try(invariant, w))
  TRIALS(try(in_subscript, w))
  TRIALS(try(partial_sum, w))
  TRIALS(try(logarithms, w))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
