/* At -Os no common part is made. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=reassoc" } */
/* { dg-flag-sets "-O3" "-Os" } */
#include <assert.h>

unsigned first, second;

__attribute__((noipa)) void products(unsigned a, unsigned b, unsigned c, unsigned d, unsigned e) {
  first = a * b * c * d;
  second = b * e * c * d;
}

int main(void) {
  products(2, 3, 5, 7, 11);
  assert(first == 210 && second == 1155);
  return 0;
}

/* { dg-final { with-flags -Os { scan-remark-not {redelim-reassoc} } } } */
/* { dg-final { with-flags -O3 { scan-remark {redelim-reassoc: regrouped} } } } */
