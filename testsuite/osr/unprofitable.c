/* By default nothing is reduced where the updates or registers would cost as much. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=osr" } */
#include "support/cases.h"

CASE long seldom_used(int n, long factor) {
  long i = 0;
  for (int k = 0; k < n; k++) {
    if (code[k] & 1) seen = ++i;
    if (code[k] & 2) seen = i += 2;
    if (code[k] == 0) seen = i * factor;
  }
  return i;
}

CASE long free_scale(int n, const long *a) {
  long i = 0, sum = 0;
  for (int k = 0; k < n; k++)
    if (code[k]) sum += a[i++];
  return sum;
}

CASE long affine(int n, long factor) {
  for (long i = 0; i < n; i++) seen = i * factor;
  return seen;
}

__attribute__((cold)) CASE long cold(int n, long factor) {
  for (long k = 0, i = 0; k < n; k++)
    if (code[k]) seen = ++i * factor;
  return seen;
}

int main(void) {
  static const long a[16] = {1, 2, 3};
  show(seldom_used(16, 3));
  show(free_scale(16, a));
  show(affine(16, 3));
  show(cold(16, 3));
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump-not osr {Reduce:} } } */
/* { dg-final { scan-remark {keeps its multiplication: the new updates would cost as much} } } */
