/* Carrying a[i] round the loop as a[i-1] must not load a[-1] in the preheader. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#define NOIPA __attribute__((noipa))

/* Returns one usable page; the pages before and after it fault.  */
static char *fenced_page(long *size) {
  *size = sysconf(_SC_PAGESIZE);
  char *m = mmap(0, 3 * *size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (m == MAP_FAILED || mprotect(m + *size, *size, PROT_READ | PROT_WRITE)) exit(2);
  return m + *size;
}

NOIPA int f(const int *a, const char *use, int n) {
  int s = 0;
  for (int i = 0; i < n; i++) {
    if (use[i]) s += a[i - 1] * 10;
    s += a[i];
  }
  return s;
}

int main(void) {
  long size;
  int *a = (int *)fenced_page(&size);
  a[0] = 1;
  a[1] = 2;
  a[2] = 3;
  if (f(a, "\0\1\1", 3) != 36) abort();
  return 0;
}
