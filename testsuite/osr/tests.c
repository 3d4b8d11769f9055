/* A test moves to another variable only where its range or period proves it right. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=osr -fplugin-arg-redelim-force -fno-ivopts -fno-tree-slsr -fno-tree-vectorize" } */
#include "support/cases.h"

CASE long uneven_steps(int n) {
  long sum = 0;
  for (int i = 0; i < n;) {
    seen = (long)i * -12, sum += seen;
    if (sum & 8)
      i += 1, seen = 0;
    else
      i += 3;
  }
  return sum;
}

CASE long bound_may_overflow(long n) {
  long sum = 0;
  for (long i = 0; i < n;) {
    seen = i * 1000, sum += seen;
    if (seen > 9000) break;
    if (sum & 8)
      i += 1, seen = 0;
    else
      i += 3;
  }
  return sum;
}

CASE long unknown_factor(int n, int factor) {
  long trips = 0;
  for (int i = 0; i < n; i++) seen = (long)i * factor, trips += seen + 1;
  return trips;
}

CASE long short_period(unsigned n) {
  long sum = 0;
  for (unsigned i = 0; i != n; i++) seen = i * 0x30000000U, sum += seen;
  return sum;
}

CASE long long_period(unsigned n) {
  long sum = 0;
  for (unsigned i = 0; i != n; i++) seen = i * 0x30000001U, sum += seen;
  return sum;
}

CASE long far_end(const long *a, unsigned long n) {
  for (unsigned long i = 0; i < n; i++)
    if ((seen = a[i]) == 3) break;
  return seen;
}

int main(void) {
  static const long a[] = {1, 2, 3};
  for (int n = 0; n < 40; n++) {
    show(uneven_steps(n));
    show(unknown_factor(n, n % 3 - 1));
    show(short_period((unsigned)n));
    show(long_period((unsigned)n));
  }
  show(bound_may_overflow(__LONG_MAX__));
  show(far_end(a, -1UL / sizeof(long) + 2));
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump osr {Test replaced, by range: if \(_\d+ [<>] _\d+\)} uneven_steps } } */
/* { dg-final { scan-dump osr {Test replaced} long_period } } */
/* { dg-final { scan-dump osr {Test kept} bound_may_overflow } } */
/* { dg-final { scan-dump osr {Test kept} unknown_factor } } */
/* { dg-final { scan-dump osr {Test kept} short_period } } */
/* { dg-final { scan-dump osr {Test kept} far_end } } */
