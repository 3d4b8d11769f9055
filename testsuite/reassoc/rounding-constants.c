/* A constant that ends a sum of two is not worth sharing; one that ends a difference is. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=reassoc" } */
#include <stdio.h>

__attribute__((noipa)) void sums(long a, long b, long c, long *out) {
  long first = a + c, second = b + c;
  out[0] = (first + 1024) >> 11;
  out[1] = (second + 1024) >> 11;
}
/* { dg-final { scan-dump reassoc {nothing to gain} sums } } */

__attribute__((noipa)) void differences(long a, long b, long c, long *out) {
  long first = c - a, second = c - b;
  out[0] = (first + 1024) >> 11;
  out[1] = (second + 1024) >> 11;
}
/* { dg-final { scan-dump reassoc {^  regrouped} differences } } */

int main(void) {
  long out[4];
  sums(70000, -9000, 12345, out);
  differences(70000, -9000, 12345, out + 2);
  printf("%ld %ld %ld %ld\n", out[0], out[1], out[2], out[3]);
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
