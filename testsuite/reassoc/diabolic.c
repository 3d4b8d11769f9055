/* Cooper, Eckhardt and Kennedy, 4.1: 25 additions become 13, signed, unsigned and floating. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=reassoc -fdump-tree-optimized -ffast-math" } */
/* { dg-flag-sets "-O2" "-O2 -fno-tree-reassoc -fno-tree-fre" } */
#include <assert.h>

#define DIABOLIC(name, T)                                                                          \
  __attribute__((noipa)) T name(const T *v) {                                                      \
    T a = v[0], b = v[1], c = v[2], d = v[3], e = v[4], f = v[5], g = v[6], h = v[7], i = v[8];    \
    return v[9] * (a + c + i + h + b + h) +                                                        \
           v[10] * (a + b + i + d + c + e + f + g + a + c + i + b) +                               \
           v[11] * (f + d + e + g + d + e + f + g);                                                \
  }

DIABOLIC(with_int, int)
DIABOLIC(with_unsigned, unsigned)
DIABOLIC(with_double, double)

#define INPUT                                                                                      \
  { 1, 2, 4, 8, 16, 32, 64, 128, 256, 3, 5, 7 }

int main(void) {
  const int expected = 3 * 519 + 5 * 646 + 7 * 240;
  assert(with_int((const int[])INPUT) == expected);
  assert(with_unsigned((const unsigned[])INPUT) == (unsigned)expected);
  assert(with_double((const double[])INPUT) == expected);
  return 0;
}

/* { dg-final { scan-dump-times reassoc {clique K\d = \(\+( \S+){4}\), affinity 3} 2 with_int } } */
/* { dg-final { scan-dump-times reassoc {\(\w+,\w+\) 3} 12 with_int } } */
/* { dg-final { scan-dump-times optimized {= \S+ (?:\+ |\* [23][.;])} <=13 with_int } } */
/* { dg-final { scan-dump-times optimized {= \S+ (?:\+ |\* [23][.;])} <=13 with_unsigned } } */
/* { dg-final { scan-dump-times optimized {= \S+ (?:\+ |\* [23][.;])} <=13 with_double } } */
