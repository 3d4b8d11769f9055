/* Alignment and value ranges true at one occurrence do not hold where its copy is inserted. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

typedef int aligned4 __attribute__((vector_size(16), may_alias));
typedef int loose4 __attribute__((vector_size(16), may_alias, aligned(4)));

NOIPA aligned4 load(const int *p, int is_aligned, aligned4 r) {
  if (is_aligned) r *= *(const aligned4 *)p;
  return r + *(const loose4 *)p;
}

NOIPA unsigned range(unsigned x, const unsigned *a, int n) {
  unsigned s = 0;
  for (int i = 0; i < n; i++)
    if (x < 8 && a[i]) s ^= a[i] + x * 3; /* At most 21, but only here.  */
  return s + (x * 3 >> 5);
}

int main(void) {
  static const int v[8] __attribute__((aligned(16))) = {1, 2, 3, 4, 5};
  aligned4 two = {2, 2, 2, 2};
  unsigned a[2] = {1, 0};
  if (load(v, 1, two)[3] != 12 || load(v + 1, 0, two)[3] != 7 || range(2, a, 2) != 7 ||
      range(64, a, 2) != 6)
    abort();
  return 0;
}
