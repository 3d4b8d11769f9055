/* Address arithmetic travels with its load, and keeps clear of live condition codes. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-O2" "-O1" "-O2 -g -fcompare-debug" } */
#include "support/common.h"

NOIPA unsigned computed(const unsigned *a, const unsigned *b, long i) {
  unsigned sum = a[100];
  MIX(sum, b[200]);
  return MIX(sum, a[(i ^ 5) * 3 & 127]);
}

NOIPA unsigned loaded_index(const unsigned *a, const unsigned *b, const unsigned char *index) {
  unsigned sum = a[100];
  MIX(sum, b[200]);
  return MIX(sum, a[*index]);
}

NOIPA unsigned may_trap(const unsigned *a, const unsigned *b, unsigned i, unsigned j) {
  unsigned sum = a[100];
  MIX(sum, b[200]);
  return MIX(sum, a[i / j]);
}

/* One comparison serves both selections. */
NOIPA long selected(const long *a, const long *b, long x, long y, long i) {
  long first = a[0], second = b[0];
  long low = x < y ? first : second, high = x < y ? y : first;
  return (low * 3 ^ high) * 3 ^ a[(i ^ 5) & 3];
}

int main(void) {
  static unsigned a[COLUMNS], b[COLUMNS];
  const long wide[4] = {1, 20, 300, 4000};
  const unsigned char index = 77;
  fill(a, COLUMNS, 1);
  fill(b, COLUMNS, 2);
  printf("%u %u %u\n", computed(a, b, 20), loaded_index(a, b, &index), may_trap(a, b, 90, 7));
  printf("%ld %ld\n", selected(wide, wide + 3, 1, 2, 7), selected(wide, wide + 3, 2, 1, 7));
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump glia {escorted by \d+ \d+(?:.|\n)*moved a} computed } } */
/* { dg-final { scan-dump glia {escorted by(?:.|\n)*moved a} selected } } */
/* { dg-final { scan-dump-not glia {moved} loaded_index } } */
/* { dg-final { scan-dump-not glia {moved} may_trap } } */
