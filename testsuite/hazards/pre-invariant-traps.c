/* An invariant load or division must not be hoisted out of a zero-trip loop or past its guard. */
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

NOIPA int f(const int *p, int d, const char *use, int n) {
  int s = 0;
  for (int i = 0; i < n; i++)
    if (use[i]) s += *p + 1000 / d;
  return s;
}

int main(void) {
  long size;
  char *page = fenced_page(&size);
  int *end = (int *)(page + size), five = 5;
  if (f(end, 0, "", 0) != 0 || f(end, 0, "\0\0\0", 3) != 0 || f(&five, 10, "\1\0\1", 3) != 210)
    abort();
  return 0;
}
