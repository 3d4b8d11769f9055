/* The prologue must not evaluate elements that a short, empty or early-exiting loop never
 * evaluates. */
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

NOIPA void gap(int *restrict out, const int *restrict a, int n) {
  for (int i = 0; i < n; i++) out[i] = 600 / a[i] + 600 / a[i + 3];
}
NOIPA int until_zero(const int *a, int n) {
  int s = 0;
  for (int i = 0; i < n; i++) {
    if (a[i] == 0) break;
    s += a[i] * a[i + 1] + a[i + 1] * a[i + 2];
  }
  return s;
}

int main(void) {
  long size;
  char *page = fenced_page(&size);
  int *end = (int *)(page + size), out[1], holes[4] = {2, 0, 0, 3};
  int v[5] = {1, 2, 3, 0, 4};
  gap(out, end, 0);
  gap(out, holes, 1); /* Never divides by holes[1] or holes[2].  */
  if (out[0] != 500 || until_zero(end - 1, 9) != 0 || until_zero(v, 9) != 14) abort();
  return 0;
}
