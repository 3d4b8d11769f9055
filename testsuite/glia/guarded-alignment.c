/* A load that has risen above its guard is not known to be aligned, so it vouches for no other. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force" } */
#include <sys/mman.h>
#include <unistd.h>

#include "support/common.h"

struct narrow {
  _Alignas(8) unsigned short kind;
};

struct wide {
  _Alignas(16) unsigned first;
  unsigned middle[2], last;
};

NOIPA unsigned read_record(const void *record, const unsigned *b, unsigned is_wide) {
  unsigned sum = ((const struct narrow *)record)->kind;
  MIX(sum, b[200]);
  if (is_wide) {
    sum = (sum ^ ((const struct wide *)record)->first) / is_wide;
    sum = (sum ^ ((const struct wide *)record)->last) / is_wide;
  }
  return sum;
}

int main(void) {
  static unsigned b[COLUMNS];
  long page = sysconf(_SC_PAGESIZE);
  char *pages = mmap(0, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED || mprotect(pages + page, page, PROT_NONE)) return 1;
  return (int)read_record(pages + page - sizeof(struct narrow), b, 0);
}

/* { dg-final { scan-dump-times glia {moved .* speculatively} 1 read_record } } */
