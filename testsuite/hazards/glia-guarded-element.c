/* An earlier load from the same array does not make another element safe to load. */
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

NOIPA int f(const int *a, const int *b, long i, long n) {
  int s = a[i];
  s += b[i];
  if (i + 1 < n) s += a[i + 1];
  return s;
}
NOIPA int rows(const int (*a)[4], const int *b, long k) {
  int s = a[0][0];
  s += b[0];
  if (s > 0) s += a[k][1];
  return s;
}

int main(void) {
  long size;
  char *page = fenced_page(&size);
  int(*m)[4] = (int(*)[4])(page + size) - 1, b[4] = {0, 0, 10, 20};
  m[0][2] = 1;
  m[0][3] = 2;
  if (f(m[0], b, 2, 4) != 13 || f(m[0], b, 3, 4) != 22 || rows(m, b, 1) != 0) abort();
  return 0;
}
