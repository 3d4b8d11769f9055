/* Section 3.2.3: two groups that need 3 temporaries each need 5 together. The newest of each group
   is born as its oldest dies, so they fit in 3 registers. In 2, the one that saves more is kept. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=scalars" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-registers=3" "-fplugin-arg-redelim-esr-registers=2" } */
#include "support/trials.h"

KERNEL void nested(int n, const double *restrict a, const double *restrict b,
                   const double *restrict c, const double *restrict d, double *restrict x,
                   double *restrict f) {
  for (int k = 1; k < n - 1; k++) {
    double p = (a[k + 1] - b[k + 1]) * (c[k + 1] * d[k + 1]);
    double m = (a[k - 1] - b[k - 1]) * (c[k - 1] * d[k - 1]);
    x[k] = c[k] * d[k];
    f[k] = p - m;
  }
}
/* { dg-final { with-flags registers=3 { scan-dump-times esr {kept in} 2 nested } } } */
/* { dg-final { with-flags registers=2 { scan-dump-times esr {kept in} 1 nested } } } */
/* { dg-final { scan-dump esr {kept in 3 temporaries} nested } } */
/* { dg-final { with-flags registers=3 { scan-dump esr {kept in 2 temporaries} nested } } } */
/* { dg-final { with-flags registers=3 { scan-dump esr {multiplications: 5 -> 2$} nested } } } */
/* { dg-final { with-flags registers=2 { scan-dump esr {multiplications: 5 -> 3$} nested } } } */

/* What occurs only inside a larger group is pruned. */
KERNEL void pruned(int n, const double *restrict a, const double *restrict b, double *restrict f) {
  for (int k = 1; k < n; k++) f[k] = 1 / (a[k] * b[k] + 2) - 1 / (a[k - 1] * b[k - 1] + 2);
}
/* { dg-final { scan-dump-times esr {^  group } 1 pruned } } */
/* { dg-final { scan-dump esr {loads: 4 -> 2$} pruned } } */

/* Integers and floating-point numbers have registers of their own. */
KERNEL void two_classes(int n, const int *restrict a, const double *restrict b,
                        double *restrict f) {
  for (int k = 2; k < n; k++) f[k] = (99 / a[k] - 99 / a[k - 2]) * (1 / b[k] - 1 / b[k - 2]);
}
/* { dg-final { scan-dump esr {divisions: 4 -> 2$} two_classes } } */

KERNEL void too_far(int n, const double *restrict a, double *restrict f) {
  for (int k = 5; k < n; k++) f[k] = 1 / a[k] - 1 / a[k - 5];
}
/* { dg-final { scan-dump-not esr {^chosen: } too_far } } */

int main(void) {
  TRIALS(nested(w, doubles(w), doubles(w), doubles(w), doubles(w), doubles(w), doubles(w)))
  TRIALS(pruned(w, doubles(w), doubles(w), doubles(w)))
  TRIALS(two_classes(w, ints(w), doubles(w), doubles(w)))
  TRIALS(too_far(w, doubles(w), doubles(w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
