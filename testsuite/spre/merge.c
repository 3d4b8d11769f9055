/* An equality that no path goes on to use splits nothing. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre -fplugin-arg-redelim-force" } */
/* { dg-additional-sources "support/counted.c" } */
#include "support/counted.h"

/* c equals a if p, but f(a, b) and f(c, b) are never both evaluated. */
CASE unsigned idle_equality(int p, int q, int r, unsigned a, unsigned b, unsigned c) {
  if (p) {
    c = a;
    seen = 0;
  }
  seen = 1;
  unsigned x = q ? f(a, b) + 1 : f(c, b) * 2;
  seen = x;
  return r ? x : 0;
}

/* The copies meet again as soon as the value has been used. */
CASE unsigned short_lived(int p, int q, unsigned a) {
  if (p) seen = g(a);
  seen = 1;
  if (q) seen = g(a);
  while (seen < 50) seen = seen * 3;
  return seen;
}

int main(void) {
  CHECK(idle_equality(1, 0, 1, 1, 2, 3), 10, 1);
  CHECK(short_lived(1, 1, 2), 99, 1);
  return 0;
}

/* { dg-final { scan-dump-not spre {Expanded} idle_equality } } */
/* { dg-final { scan-dump spre {1 evaluations eliminated, [1-6] statements added} short_lived } } */
