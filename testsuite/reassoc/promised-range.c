/* A range that is promised on the way to a sum's only use does not hold where the sum is reused. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=reassoc" } */
#include <stdlib.h>

unsigned small;

__attribute__((noipa)) void stop_if(int is_large) {
  if (is_large) exit(0);
}

__attribute__((noipa)) void sums(unsigned a, unsigned b, unsigned c) {
  unsigned sum = a + b;
  stop_if(a + (c & 7) + b > 100);
  if (sum > 10) __builtin_unreachable();
  small = sum;
}

int main(void) {
  sums(500, 500, 1);
  return 1;
}

/* { dg-final { scan-dump reassoc {as it stands(?:\n|.)*regrouped} sums } } */
