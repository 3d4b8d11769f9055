/* Columns that are wanted once each, in different places, share a loop with one that is wanted
 * twice. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-carrier=strips" } */
/* { dg-flag-sets "-O2 -ftree-vectorize -fvect-cost-model=very-cheap" "-O3 -march=x86-64-v3" } */
#include <stdio.h>

enum { LENGTH = 100 };

#define KERNEL(name, a4, a3, a2, a1, a0)                                                           \
  __attribute__((noipa)) void name(int n, const int *p, const int *q, const int *r,                \
                                   int *restrict out) {                                            \
    for (int x = 4; x < n; x++)                                                                    \
      out[x] = (a4(x - 4) + a3(x - 3) + a2(x - 2) + a1(x - 1) + a0(x)) / (n - 97);                 \
  }
#define ALL(x) (p[x] + q[x] + r[x])
#define HEAVY(x) (p[x] + q[x] + 2 * r[x])
#define TWO(x) (q[x] + r[x])
#define UNEVEN(x) (q[x] + 2 * r[x])

KERNEL(first, ALL, TWO, ALL, UNEVEN, HEAVY)
KERNEL(second, HEAVY, TWO, ALL, UNEVEN, ALL)
KERNEL(third, HEAVY, ALL, TWO, ALL, UNEVEN)

int main(void) {
  static int p[LENGTH], q[LENGTH], r[LENGTH], out[3][LENGTH];
  for (int i = 0; i < LENGTH; i++) p[i] = i * i, q[i] = i * 7 % 13, r[i] = i ^ 21;
  first(LENGTH, p, q, r, out[0]);
  second(LENGTH, p, q, r, out[1]);
  third(LENGTH, p, q, r, out[2]);
  for (int i = 0; i < LENGTH; i++) printf("%d %d %d\n", out[0][i], out[1][i], out[2][i]);
  return 0;
}
/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump esr {widened: fills} second } } */
