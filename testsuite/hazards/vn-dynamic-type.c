/* A store of the bits already in memory is still needed when it changes the effective type. */
/* { dg-do run } */
/* { dg-options "-fstrict-aliasing" } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA long long f(void *p, long long *same, unsigned char *peek, long v) {
  *same = 1;
  *(long *)p = v;
  int k = *peek;       /* Keeps the previous store alive.  */
  *(long long *)p = v; /* Without this, *same seems to be 1 still.  */
  return *same + k;
}

int main(void) {
  unsigned char zero = 0;
  void *p = malloc(sizeof(long long));
  if (f(p, p, &zero, 42) != 42) abort();
  free(p);
  return 0;
}
