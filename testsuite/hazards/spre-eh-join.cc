/* A copied join must keep its exception edges, its cleanups and the phi arguments of its handler.
 */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

static int cleanups;
struct guard {
  ~guard() { cleanups++; }
};
NOIPA int check(int v) {
  if (v > 20) throw v;
  return v;
}

NOIPA int f(int a, int b, int c) {
  int r = 1, x = a;
  try {
    guard g;
    if (c)
      r = check(a * b);
    else
      x = a + 1;
    r += check(x * b);
    r += check(r);
  } catch (int v) {
    return -(r * 100 + v + x * b);
  }
  return r;
}

int main() {
  if (f(2, 3, 1) != 24 || f(2, 3, 0) != 20 || f(4, 3, 1) != -2436 || f(7, 3, 1) != -142 ||
      f(6, 3, 0) != -142 || cleanups != 5)
    abort();
  return 0;
}
