/* A join whose label has its address taken cannot be copied, nor its incoming edges redirected. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA int f(const unsigned char *pc, int a, int b) {
  static void *const op[] = {&&mul, &&bump, &&join, &&done};
  int s = 0;
  goto *op[*pc++];
mul:
  s += a * b;
  goto *op[*pc++];
bump:
  a++;
  if (s & 1) goto *op[*pc++];
  s -= a * b;
join:
  s += 2 * (a * b);
  goto *op[*pc++];
done:
  return s + a * b;
}

int main(void) {
  static const unsigned char p[] = {0, 1, 2, 3}, q[] = {1, 2, 0, 3};
  if (f(p, 3, 5) != 75 || f(q, 3, 5) != 100) abort();
  return 0;
}
