/* Motion stops when a register class runs out, unless consumers give the registers back. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force" } */
#include "support/common.h"

#define FOUR(DO, n, o) DO(n, o) DO((n) + 1, o) DO((n) + 2, o) DO((n) + 3, o)
#define TWENTY(DO, n, o)                                                                           \
  FOUR(DO, n, o)                                                                                   \
  FOUR(DO, (n) + 4, o) FOUR(DO, (n) + 8, o) FOUR(DO, (n) + 12, o) FOUR(DO, (n) + 16, o)
#define FORTY(DO, o) TWENTY(DO, 0, o) TWENTY(DO, 20, o)

#define INTO_FIRST(row, column) MIX(first, a[row][column]);
#define INTO_SECOND(row, column) MIX(second, a[row][column]);
#define INTO_REAL(row, column) real = real * 0.5F + r[row][column];

enum { LENGTH = 100, COUNT = 40 };

/* Each second load must wait for the whole first pass, in a register. */
NOIPA unsigned one_chain(const unsigned (*a)[LENGTH]) {
  unsigned first = 1;
  FORTY(INTO_FIRST, 1)
  FORTY(INTO_FIRST, 2)
  return first;
}

NOIPA float one_real_chain(const float (*r)[LENGTH]) {
  float real = 1;
  FORTY(INTO_REAL, 1)
  FORTY(INTO_REAL, 2)
  return real;
}

/* The second chain can run beside the first. */
NOIPA void two_chains(const unsigned (*a)[LENGTH], unsigned *restrict out) {
  unsigned first = 1, second = 2;
  FORTY(INTO_FIRST, 1)
  out[0] = first;
  FORTY(INTO_SECOND, 2)
  out[5] = second;
}

int main(void) {
  static unsigned a[COUNT][LENGTH], out[6];
  static float r[COUNT][LENGTH];
  fill(a[0], COUNT * LENGTH, 1);
  for (int row = 0; row < COUNT; row++) r[row][1] = (float)row, r[row][2] = (float)(row % 7);
  two_chains(a, out);
  printf("%u %a %u %u\n", one_chain(a), one_real_chain(r), out[0], out[5]);
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump glia {takes more than \d+ of GENERAL_REGS} one_chain } } */
/* { dg-final { scan-dump glia {takes more than \d+ of (SSE|FP)_REGS} one_real_chain } } */
/* { dg-final { scan-dump-times glia {moved a} >=39 two_chains } } */
/* { dg-final { scan-remark {from a stays where it is because no register is free} } } */
/* { dg-final { on-target x86_64-* { scan-assembler-not {\(%rsp\)} one_chain } } } */
/* { dg-final { on-target x86_64-* { scan-assembler-not {\(%rsp\)} one_real_chain } } } */
/* { dg-final { on-target x86_64-* { scan-assembler-not {\(%rsp\)} two_chains } } } */

/* Row 1 is grouped in both; row 35 only where the consumers could follow. */
/* { dg-final { scan-assembler {\m404\M(?:.|\n)*\m408\M(?:.|\n)*\m804\M} one_chain } } */
/* { dg-final { on-target x86_64-* { scan-assembler {\m14004\M(?:.|\n)*\m14404\M(?:.|\n)*\m14008\M} one_chain } } } */
/* { dg-final { scan-assembler {\m404\M(?:.|\n)*\m408\M(?:.|\n)*\m804\M} two_chains } } */
/* { dg-final { on-target x86_64-* { scan-assembler {\m14004\M(?:.|\n)*\m14008\M(?:.|\n)*\m14404\M} two_chains } } } */
