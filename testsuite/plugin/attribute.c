/* The attribute chooses a function's passes, through inlining decisions and LTO. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr" } */
/* { dg-flag-sets "-O2" "-O2 -flto" "-O2 -fplugin-arg-redelim-disable=all" } */
#include <math.h>

#define REDELIM(...) __attribute__((redelim(__VA_ARGS__)))
#define DEFINE(name, f)                                                                            \
  static void name(int n, const double *restrict a, double *restrict b) {                          \
    for (int i = 1; i < n; i++) b[i] = f(a[i - 1]) + f(a[i]);                                      \
  }

__attribute__((noinline)) DEFINE(plain, sin);
REDELIM("off") DEFINE(off, sin);
REDELIM("No-ESR") DEFINE(all_but_esr, sin);
REDELIM("on") DEFINE(on, sin);
REDELIM(" off, esr") DEFINE(just_esr, sin);
REDELIM("esr", "off") DEFINE(last_word, sin);

REDELIM("off") __attribute__((always_inline)) static inline int twice(int n) { return 2 * n; }

int main(void) {
  static double a[64], b[6][64];
  volatile int half = 32;
  for (int i = 0; i < 64; i++) a[i] = i;
  for (int round = 0; round < half; round++) {
    int n = twice(half);
    plain(n, a, b[0]);
    off(n, a, b[1]);
    all_but_esr(n, a, b[2]);
    on(n, a, b[3]);
    just_esr(n, a, b[4]);
    last_word(n, a, b[5]);
  }
  for (int k = 0; k < 6; k++)
    for (int i = 1; i < 64; i++)
      if (b[k][i] != sin(a[i - 1]) + sin(a[i])) return 1;
  return 0;
}

/* { dg-final { scan-remark {attribute.c:16:.*optimized} } } */
/* { dg-final { scan-remark {attribute.c:17:.*optimized} } } */
/* { dg-final { scan-remark-not {attribute.c:(14|15|18):} } } */
/* { dg-final { with-flags disable=all { scan-remark-not {attribute.c:13:} } } } */
/* { dg-final { with-flags -flto { scan-remark {attribute.c:13:.*optimized} } } } */
