/* Forty independent diamonds have 2^40 expansion states: the compiler needs a growth budget. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA void step(void) {}
#define FORK(i)                                                                                    \
  if (m >> (i)&1) {                                                                                \
    step();                                                                                        \
    s += a / (b + (i));                                                                            \
  }
#define USE(i) s += a / (b + (i));
#define TEN(X, i)                                                                                  \
  X(i) X(i + 1) X(i + 2) X(i + 3) X(i + 4) X(i + 5) X(i + 6) X(i + 7) X(i + 8) X(i + 9)
#define FORTY(X) TEN(X, 0) TEN(X, 10) TEN(X, 20) TEN(X, 30)

NOIPA unsigned f(unsigned long long m, unsigned a, unsigned b) {
  unsigned s = 0;
  FORTY(FORK);
  FORTY(USE);
  return s;
}

int main(void) {
  unsigned long long m = 0x93a5c71e6dULL;
  unsigned want = 0;
  for (volatile int i = 0; i < 40; i++) want += (1 + (m >> i & 1)) * (100000 / (3 + i));
  if (f(m, 100000, 3) != want) abort();
  return 0;
}
