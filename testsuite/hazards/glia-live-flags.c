/* Address arithmetic moved with a load must not land between a comparison and the use of its flags.
 */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA long f(const long *a, const long *b, long x, long y, long i) {
  long s = a[0], t = b[0], u = b[1];
  long m = x < y ? s : t;
  long w = x < y ? u : s;
  return m * 1000 + w * 10 + a[(i ^ 5) & 3];
}
NOIPA unsigned __int128 carry(const unsigned long *a, const unsigned __int128 *b,
                              unsigned __int128 x, long i) {
  x += a[0];
  x += b[0];
  return x + a[(i ^ 5) & 3];
}

int main(void) {
  long a[4] = {1, 2, 3, 4}, b[2] = {5, 6};
  unsigned long c[4] = {1, 2, 3, 4};
  unsigned __int128 d = -1UL;
  if (f(a, b, 1, 2, 7) != 1063 || f(a, b, 2, 1, 7) != 5013 ||
      carry(c, &d, -1UL, 7) != ((unsigned __int128)2 << 64) + 2)
    abort();
  return 0;
}
