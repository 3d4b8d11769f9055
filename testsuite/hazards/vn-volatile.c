/* Volatile accesses are never redundant, even with no aliasing store between them. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#define NOIPA __attribute__((noipa))

NOIPA int f(volatile int *reg, volatile short *other_view) {
  *reg = 0;
  int a = *reg;
  *other_view = 1;
  int b = *reg;
  *reg = a; /* Same address and value as the first store.  */
  return a != b;
}

int main(void) {
  /* Two mappings of one page stand in for a device register.  */
  FILE *t = tmpfile();
  if (!t || ftruncate(fileno(t), 64)) return 2;
  void *p = mmap(0, 64, PROT_READ | PROT_WRITE, MAP_SHARED, fileno(t), 0);
  void *q = mmap(0, 64, PROT_READ | PROT_WRITE, MAP_SHARED, fileno(t), 0);
  if (p == MAP_FAILED || q == MAP_FAILED) return 2;
  if (!f(p, q) || *(volatile int *)p != 0) abort();
  return 0;
}
