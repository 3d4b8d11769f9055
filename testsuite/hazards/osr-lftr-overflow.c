/* The replaced bound can overflow, and a wrapping product can reach it too early. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <limits.h>
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

static int trips;
NOIPA int use(long v) {
  if (++trips > 100) abort();
  return v >= 3000;
}

NOIPA void far_bound(int n) {
  for (int i = 0; i < n; i++)
    if (use(i * 1000)) break;
}
NOIPA void short_period(unsigned n) {
  for (unsigned i = 0; i != n; i++) use(i * 0x30000000u);
}
NOIPA void far_pointer(const long *a, unsigned long n) {
  for (unsigned long i = 0; i < n; i++)
    if (use(a[i])) break;
}

int main(void) {
  long a[3] = {1, 2, 3000};
  far_bound(INT_MAX);
  short_period(20);
  far_pointer(a, ULONG_MAX / sizeof(long) + 1);
  if (trips != 4 + 20 + 3) abort();
  return 0;
}
