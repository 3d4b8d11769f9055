/* The paper's Figures 2 and 3: redundancies behind a join, which code motion cannot reach. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre" } */
/* { dg-flag-sets "-O2 -g" "-O3 -fplugin-arg-redelim-force" } */
/* { dg-additional-sources "support/counted.c" } */
#include "support/counted.h"

CASE unsigned figure_2a(int p, int q, unsigned a) {
  if (p) seen = g(a);
  seen = 1;
  return q ? g(a) : 0;
}

CASE unsigned figure_2c(int p, int q, unsigned a, unsigned b, unsigned c) {
  if (p) {
    seen = f(a, b);
  } else {
    seen = f(c, b) + 1;
    a = c;
  }
  seen = 1;
  return q ? f(a, b) : 0;
}

CASE unsigned figure_3a(int p, int q, unsigned a, unsigned b, unsigned c) {
  if (p) {
    seen = f(a, b);
    seen = f(c, b);
  } else {
    c = a;
    seen = 1;
  }
  seen = 2;
  if (q) return f(a, b) + 1;
  seen = 3;
  return f(c, b);
}

/* Both evaluations follow the join, and use a value that is read after it. */
CASE unsigned equal_operands(int p, unsigned a, unsigned c) {
  if (p) {
    c = a;
    seen = 0;
  }
  seen = 7;
  unsigned x = seen;
  return f(x, a) + 2 * f(x, c);
}

int main(void) {
  CHECK(figure_2a(1, 1, 2), 11, 1);
  CHECK(figure_2a(0, 1, 2), 11, 1);
  CHECK(figure_2a(0, 0, 2), 0, 0);
  CHECK(figure_2c(1, 1, 1, 2, 3), 5, 1);
  CHECK(figure_2c(0, 1, 1, 2, 3), 11, 1);
  CHECK(figure_3a(1, 1, 1, 2, 3), 6, 2);
  CHECK(figure_3a(1, 0, 1, 2, 3), 11, 2);
  CHECK(figure_3a(0, 1, 1, 2, 3), 6, 1);
  CHECK(figure_3a(0, 0, 1, 2, 3), 5, 1);
  CHECK(equal_operands(1, 1, 2), 66, 1);
  CHECK(equal_operands(0, 1, 2), 68, 2);
  return 0;
}

/* { dg-final { with-flags "-O2 -g" { scan-dump spre { 0 statements added} figure_2c } } } */
/* { dg-final { scan-dump spre {\[c_\d+ = a_\d+\(D\)\]} equal_operands } } */
