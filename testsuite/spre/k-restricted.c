/* A redundancy further back than spre-k iterations stays. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre -fplugin-arg-redelim-spre-k=1 -fno-tree-pre" } */
/* { dg-additional-sources "support/counted.c" } */
#include "support/counted.h"

static inline unsigned trail(int n, unsigned x, unsigned y) {
  for (int i = 0; i < n; i++) {
    seen = x = g(x);
    seen = y = g(y);
  }
  return x != y;
}

CASE unsigned one_behind(int n, unsigned y) { return trail(n, g(y), y); }
CASE unsigned two_behind(int n, unsigned y) { return trail(n, g(g(y)), y); }

int main(void) {
  CHECK(one_behind(50, 9), 1, 51);
  CHECK(two_behind(50, 9), 1, 102);
  return 0;
}

/* { dg-final { scan-dump spre {reuses} one_behind } } */
