/* A math call that may set errno is reused only while nothing else may have set it. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre" } */
/* { dg-flag-sets "-O2" "-O2 -fcompare-debug -fplugin-arg-redelim-force" } */
#include <errno.h>
#include <math.h>
#include <stdlib.h>

#define CASE __attribute__((noipa))

CASE void decay(int n, double *a, double rate) {
  for (int i = 0; i < n; i++)
    if (a[i] > 0) a[i] *= exp(rate); /* { dg-remark "exp.rate. is reused" } */
}

/* The other exp can only set the same code. */
CASE void beside(int n, double *a, double rate) {
  for (int i = 0; i < n; i++) {
    a[i] = exp(a[i]);
    if (a[i] > 1) a[i] *= exp(rate); /* { dg-remark "exp.rate. is reused" } */
  }
}

CASE int cleared(int n, double *a, double rate) {
  int errors = 0;
  for (int i = 0; i < n; i++) {
    errno = 0;
    if (a[i] > 0) a[i] *= exp(rate);
    errors += errno == ERANGE;
  }
  return errors;
}

/* Each log sets errno to EDOM, so the exp after it must run. */
CASE void interleaved(int n, double *a, double rate) {
  for (int i = 0; i < n; i++) a[i] = a[i] > 0 ? exp(rate) : log(a[i]);
}

int main(void) {
  double a[] = {1, -1, 1}, b[] = {1, -1, 1}, c[] = {1, -1, 1}, d[] = {1, 0, 1};
  errno = 0;
  decay(1, a + 1, 1000);
  if (errno != 0) abort();
  decay(3, a, 1000);
  if (errno != ERANGE || !isinf(a[0]) || a[1] != -1 || !isinf(a[2])) abort();
  errno = 0;
  beside(3, d, 1000);
  if (errno != ERANGE || d[1] != 1 || !isinf(d[2])) abort();
  if (cleared(3, b, 1000) != 2) abort();
  interleaved(3, c, 1000);
  if (errno != ERANGE) abort();
  return 0;
}

/* { dg-final { scan-dump-not spre {reuses .* exp} cleared } } */
