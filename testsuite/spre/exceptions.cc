/* A copied block keeps its exception edge, and the handler sees the right values. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre" } */
/* { dg-flag-sets "-O2" "-O3 -g -fplugin-arg-redelim-force" } */
/* { dg-additional-sources "support/counted.c" } */
#include "support/counted.h"

CASE void inspect(unsigned sum) {
  if (sum > 20) throw sum;
}

CASE unsigned until_thrown(int n, const unsigned *a, unsigned x) {
  unsigned sum = 0;
  int i = 0;
  try {
    for (; i < n; i++) {
      if (a[i]) sum += g(x);
      inspect(sum);
    }
  } catch (unsigned thrown) {
    return 100 * thrown + sum + static_cast<unsigned>(i);
  }
  return sum;
}

int main() {
  static const unsigned a[] = {0, 1, 0, 1, 1, 1, 1};
  CHECK(until_thrown(4, a, 1), 12, 1);
  CHECK(until_thrown(7, a, 1), 2429, 1);
  CHECK(until_thrown(7, a, 5), 2627, 1);
  return 0;
}

/* { dg-final { scan-dump spre {reuses} } } */
