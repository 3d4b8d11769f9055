/* The smaller examples of section 4, with GCC's reassociation and without. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=reassoc -fdump-tree-optimized" } */
/* { dg-flag-sets "-O2" "-O2 -fno-tree-reassoc" } */
#include <assert.h>

int x, y;

__attribute__((noipa)) void products(int a, int b, int c, int d, int e) {
  x = a * (b * (c * d));
  y = a * (b * (c * e)); /* { dg-remark "6 multiplications become 4" } */
}

__attribute__((noipa)) int repeated(int r, int s, int t) { return r + s + t + s + r; }

__attribute__((const, noipa)) int cosine(int angle) { return angle * angle; }

__attribute__((noipa)) int with_calls(int r, int s) { return cosine(r) + s + cosine(r) + s + s; }

/* The calls are equal only once the sums are, and the outer sums only once the calls are. */
__attribute__((noipa)) void intertwined(int a, int b, int c, int d, int e) {
  x = cosine(a + b + c) + e + d;
  y = d + a + cosine(c + a + b);
}

int main(void) {
  products(2, 3, 5, 7, 11);
  assert(x == 210 && y == 330);
  assert(repeated(1, 10, 100) == 122 && with_calls(3, 100) == 318);
  intertwined(1, 2, 3, 100, 1000);
  assert(x == 1136 && y == 137);
  return 0;
}

/* { dg-final { scan-dump-times optimized { \* } 4 products } } */
/* { dg-final { scan-dump-times optimized { [+*] } 3 repeated } } */
/* { dg-final { scan-dump-times optimized { [+*] } <=3 with_calls } } */
/* { dg-final { scan-dump-times optimized {= cosine} 1 intertwined } } */
/* { dg-final { scan-dump-times optimized { \+ } 5 intertwined } } */
