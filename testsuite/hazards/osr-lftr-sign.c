/* Test replacement with a negative, zero or unknown multiplier changes the trip count. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

static int trips, total;
NOIPA void use(int v) {
  if (++trips > 100) abort();
  total += v;
}

NOIPA void negative(int n) {
  for (int i = 0; i < n; i++) use(i * -12);
}
NOIPA void unknown(int n, int k) {
  for (int i = 0; i < n; i++) use(i * k);
}

int main(void) {
  negative(4);
  unknown(4, -5);
  unknown(4, 0);
  unknown(4, 7);
  if (trips != 16 || total != -60) abort();
  return 0;
}
