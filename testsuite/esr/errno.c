/* Calls that set errno are reused, and errno ends up as it would have. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=4096" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=rows" } */
#include <errno.h>
#include <math.h>

#include "support/trials.h"

#define ARRAYS int n, const double *restrict a, double *restrict b

KERNEL void roots(ARRAYS) {
  for (int i = 2; i < n; i++) b[i] = sqrt(a[i]) + sqrt(a[i - 2]);
}
/* { dg-final { scan-dump esr {calls of sqrt: 2 -> 1$} roots } } */

KERNEL void exponentials(ARRAYS) {
  for (int i = 2; i < n; i++) b[i] = exp(a[i]) + exp(a[i - 2]);
}
/* { dg-final { scan-dump esr {calls of exp: 2 -> 1$} exponentials } } */

/* The last call is on the older element, and may leave either code. */
KERNEL void logarithms(ARRAYS) {
  for (int i = 2; i < n; i++) {
    double newer = log(a[i]);
    b[i] = newer + log(a[i - 2]);
  }
}
/* { dg-final { scan-dump esr {calls of log: 2 -> 1$} logarithms } } */

KERNEL void powers(ARRAYS) {
  for (int i = 2; i < n; i++) {
    double newer = pow(a[i], 150.5);
    b[i] = newer + pow(a[i - 2], 150.5);
  }
}
/* { dg-final { scan-dump esr {calls of pow: 2 -> 1$} powers } } */

KERNEL void two_codes(ARRAYS) {
  for (int i = 2; i < n; i++) {
    double root = sqrt(a[i]), power = exp(a[i]);
    b[i] = root + power + sqrt(a[i - 2]);
  }
}
/* { dg-final { scan-dump esr {calls of sqrt: 2 -> 1$} two_codes } } */

KERNEL void two_codes_in_place(ARRAYS) {
  for (int i = 2; i < n; i++) b[i] += log(a[i]) + log(a[i - 2]);
}
/* { dg-final { scan-dump esr {refused: .*set errno in two ways} two_codes_in_place } } */
/* { dg-final { scan-dump-not esr {^chosen: } two_codes_in_place } } */

KERNEL void looks_at_errno(ARRAYS) {
  const int *code = &errno;
  for (int i = 2; i < n; i++) {
    double sum = sqrt(a[i]) + sqrt(a[i - 2]);
    b[i] = sum + *code;
  }
}
/* { dg-final { scan-dump esr {refused: .*it may look at errno} looks_at_errno } } */
/* { dg-final { scan-dump-not esr {^chosen: } looks_at_errno } } */

KERNEL void clears_errno(ARRAYS) {
  for (int i = 2; i < n; i++) {
    errno = 0;
    b[i] = sqrt(a[i]) + sqrt(a[i - 2]);
  }
}
/* { dg-final { scan-dump esr {refused: .*.} clears_errno } } */
/* { dg-final { scan-dump-not esr {^chosen: } clears_errno } } */

KERNEL void only_for_errno(ARRAYS) {
  for (int i = 2; i < n; i++) {
    double last = 0;
    for (int k = 0; k < 3; k++) last = log(a[i - k]);
    b[i] = last;
  }
}
/* { dg-final { scan-dump esr {refused: .*only for errno} only_for_errno } } */
/* { dg-final { scan-dump-not esr {^chosen: } only_for_errno } } */

KERNEL void guarded_call(ARRAYS) {
  for (int i = 2; i < n; i++) {
    double x = a[i], y = a[i - 2];
    b[i] = x >= 0 && y >= 0 ? log1p(x) + log1p(y) : 0;
  }
}
/* { dg-final { scan-dump esr {refused: .*under a condition} guarded_call } } */
/* { dg-final { scan-dump-not esr {^chosen: } guarded_call } } */

/* Two elements near the end take each pair of values that sets errno, or seems to. */
PLAIN static void try_errors(void (*kernel)(int, const double *, double *), int n) {
  static const double odd[] = {1, 0, -1, 1000, NAN};
  double *a = doubles(n), *b = doubles(n);
  for (int pair = 0; pair < 25 && n > 2 && n < 300; pair++) {
    a[n - 3] = odd[pair % 5];
    a[n - 1 - n % 2] = odd[pair / 5];
    errno = EINTR;
    kernel(n, a, b);
    record_number(errno);
    for (int i = 0; i < n; i++) b[i] = isnan(b[i]) ? -1 : b[i];
    record(b, n * sizeof(double));
  }
}

int main(void) {
  TRIALS(try_errors(roots, w))
  TRIALS(try_errors(exponentials, w))
  TRIALS(try_errors(logarithms, w))
  TRIALS(try_errors(powers, w))
  TRIALS(try_errors(two_codes, w))
  TRIALS(try_errors(two_codes_in_place, w))
  TRIALS(try_errors(looks_at_errno, w))
  TRIALS(try_errors(clears_errno, w))
  TRIALS(try_errors(only_for_errno, w))
  TRIALS(try_errors(guarded_call, w))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
