/* Figure 5.8: once a[i + 1] has moved, b[i + 1] is next to b[i] and stays. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force -fno-code-hoisting" } */
#include "support/common.h"

NOIPA unsigned figure(const unsigned *a, const unsigned *b) {
  unsigned sum = a[100];
  MIX(sum, b[200]);
  MIX(sum, a[101]);
  MIX(sum, b[201]);
  return sum;
}

/* Down-safety rests on both arms, and one load replaces both. */
NOIPA unsigned both_arms(const unsigned *a, const unsigned *b, unsigned *restrict out) {
  unsigned sum = a[100];
  if (MIX(sum, b[200]) & 1) {
    out[0] = sum / 7;
    return MIX(sum, a[110]) / out[1];
  }
  out[2] = sum / 5;
  return sum * a[110];
}

int main(void) {
  static unsigned a[COLUMNS], b[COLUMNS], out[3] = {1, 2, 3};
  for (unsigned seed = 0; seed < 4; seed++) {
    fill(a, COLUMNS, seed);
    fill(b, COLUMNS, 9);
    printf("%u %u\n", figure(a, b), both_arms(a, b, out));
  }
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump glia {4 loads asked about: 1 aggregated} figure } } */
/* { dg-final { scan-dump glia {keep-order: 1 inserted, 2 replaced} both_arms } } */
/* { dg-final { scan-assembler {\m400\M(?:.|\n)*\m404\M(?:.|\n)*\m800\M(?:.|\n)*\m804\M} figure } } */
/* { dg-final { scan-assembler {\m400\M(?:.|\n)*\m440\M(?:.|\n)*\m800\M} both_arms } } */
