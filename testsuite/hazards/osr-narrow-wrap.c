/* A narrow or unsigned induction variable wraps; its widened, reduced copy would not. */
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

NOIPA long ring(const int *a, unsigned char at, int n) {
  long s = 0;
  while (n--) s += a[at++];
  return s;
}
NOIPA long wide(unsigned u, int n) {
  long s = 0;
  for (; n--; u++) s += (long)u * 24;
  return s;
}

int main(void) {
  long size;
  char *page = fenced_page(&size);
  int *a = (int *)(page + size) - 256;
  for (int i = 0; i < 256; i++) a[i] = i;
  if (ring(a, 254, 4) != 510 || wide(-1u, 3) != 0xffffffffL * 24 + 24) abort();
  return 0;
}
