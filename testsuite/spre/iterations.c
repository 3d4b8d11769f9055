/* Values are kept for up to k iterations, by rotation rather than unrolling. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre" } */
/* { dg-flag-sets "-O2" "-O2 -fno-tree-pre" } */
/* { dg-additional-sources "support/counted.c" } */
#include "support/counted.h"

CASE unsigned figure_9(int n, unsigned y) {
  unsigned x = g(y), sum = 0;
  for (int i = 0; i < n; i++) {
    x = g(x);
    y = g(y);
    sum += x - 5 * y;
  }
  return sum;
}

CASE unsigned three_behind(int n, unsigned y) {
  unsigned x = g(g(g(y))), sum = 0;
  for (int i = 0; i < n; i++) {
    x = g(x);
    y = g(y);
    sum += x - 125 * y;
  }
  return sum;
}

CASE unsigned delayed(int n, const unsigned *a) {
  unsigned sum = 0, last = 7, before_last = 8;
  for (int i = 0; i < n; i++) {
    unsigned now = a[i];
    sum += g(now) + 2 * g(before_last);
    before_last = last;
    last = now;
  }
  return sum;
}

/* Figure 1: the operands change places, so each term is the other's of the last iteration. */
CASE unsigned swapped(int n, unsigned a, unsigned x) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++) {
    sum += g(a);
    unsigned t = a;
    a = x;
    x = t;
  }
  return sum;
}

int main(void) {
  static const unsigned a[] = {1, 2, 3, 4, 5, 6};
  CHECK(figure_9(50, 9), 50, 51);
  CHECK(three_behind(50, 9), 50 * 31, 53);
  CHECK(delayed(6, a), 111 + 2 * 131, 8);
  CHECK(swapped(50, 1, 2), 25 * 17, 2);
  return 0;
}

/* { dg-final { scan-dump spre { 0 statements added} three_behind } } */
