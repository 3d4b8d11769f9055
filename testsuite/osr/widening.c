/* A conversion to more bits is part of a reduction only if nothing before it can wrap. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=osr -fplugin-arg-redelim-force -fno-ivopts -fno-tree-slsr -fno-tree-vectorize" } */
#include "support/cases.h"

CASE long signed_product(int n, int factor) {
  long sum = 0;
  for (int k = 0, i = 0; k < n; k++) {
    if (code[k] & 1) seen = i * factor, sum += seen;
    if (code[k] & 2) seen = i++;
  }
  return sum;
}

CASE long bounded(unsigned n) {
  for (unsigned u = 0; u < (n & 0xffff); u++) seen = (long)u * 24;
  return seen;
}

CASE long wrapping(unsigned u, int n) {
  long sum = 0;
  for (; n--; u++) seen = (long)u * 24, sum += seen;
  return sum;
}

CASE long wrapping_product(int n, unsigned factor) {
  long sum = 0;
  for (int i = 0; i < n; i++) seen = (long)((unsigned)i * factor) * 3, sum += seen;
  return sum;
}

CASE long narrowed(long n) {
  long sum = 0;
  for (long i = 0; i < n; i++) seen = (long)(signed char)(i * 50) * 3, sum += seen;
  return sum;
}

int main(void) {
  show(signed_product(4, 1 << 30)); /* At the end, i * factor would overflow. */
  show(signed_product(16, -5));
  show(bounded(9));
  show(wrapping(-2U, 5));
  show(wrapping_product(9, 0x50000000));
  show(narrowed(9));
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump osr {Reduce: \(64 bits\) i_\d+ \* factor} signed_product } } */
/* { dg-final { scan-dump osr {Reduce: \(64 bits\) u_\d+ \* 24} bounded } } */
/* { dg-final { scan-dump osr {No candidate, as u_\d+ may wrap} wrapping } } */
/* { dg-final { scan-dump osr {may wrap} wrapping_product } } */
/* { dg-final { scan-dump-not osr {Reduce: .* \* 3 } narrowed } } */
