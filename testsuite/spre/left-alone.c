/* No copies in cold code, in a loop that is to be unrolled, of an asm, or for a cheap operation. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre" } */
/* { dg-additional-sources "support/counted.c" } */
#include "support/counted.h"

__attribute__((cold)) CASE unsigned cold(int n, const unsigned *a, unsigned x) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++)
    if (a[i]) sum += g(x);
  return sum;
}

__attribute__((optimize("Os"))) CASE unsigned small(int n, const unsigned *a, unsigned x) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++)
    if (a[i]) sum += g(x);
  return sum;
}

CASE unsigned unrolled(int n, const unsigned *a, unsigned x) {
  unsigned sum = 0;
#pragma GCC unroll 4
  for (int i = 0; i < n; i++)
    if (a[i]) sum += g(x);
  return sum;
}

CASE unsigned labelled(int p, int q, unsigned x) {
  if (p) seen = g(x);
  __asm__ volatile("only_once:");
  return q ? g(x) : 0;
}

CASE unsigned cheap(int p, int q, unsigned x, unsigned y) {
  if (p) seen = x + y;
  seen = 1;
  if (q) seen = x + y;
  return seen;
}

/* The gain is less than a mispredicted branch in place of the conditional move would lose. */
CASE unsigned selected(int q, unsigned x, unsigned y, unsigned z) {
  seen = z / x;
  unsigned divisor = z & 1 ? x : y;
  seen = 1;
  return q ? z / divisor : 0;
}

/* Only the first iterations have a constant divisor. */
CASE unsigned harmonic(unsigned n) {
  unsigned sum = 0;
  for (unsigned i = 1; i <= n; i++) sum += 600 / i;
  return sum;
}

int main(void) {
  static const unsigned a[] = {1, 0, 1};
  CHECK(cold(3, a, 1), 12, 2);
  CHECK(small(3, a, 1), 12, 2);
  CHECK(unrolled(3, a, 1), 12, 2);
  CHECK(labelled(1, 1, 1), 6, 2);
  CHECK(cheap(1, 1, 2, 3), 5, 0);
  CHECK(selected(1, 3, 4, 9), 3, 0);
  CHECK(harmonic(6), 1470, 0);
  return 0;
}

/* { dg-final { scan-dump-not spre {Expanded} } } */
/* { dg-final { scan-remark {is not reused: keeping its value would cost more} } } */
