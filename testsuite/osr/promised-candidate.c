/* A range promised for one product does not pass to the variable that serves the others too. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=osr -fplugin-arg-redelim-force" } */
/* { dg-additional-options "-fno-tree-pre -fno-tree-sink -fno-thread-jumps -fno-tree-slsr" } */
#include <assert.h>

volatile unsigned sink;

__attribute__((noipa)) static void scan(const char *kinds, unsigned n) {
  unsigned i = 0, k = 0;
  do {
    unsigned offset = i * 100;
    if (kinds[k] == 1) {
      if (offset > 1000) __builtin_unreachable();
      sink = offset;
    }
    if (kinds[k] == 2) {
      i += 3;
      sink = 0;
    } else {
      i += 5;
    }
    if (kinds[k] == 3) sink = i * 100 > 5000;
  } while (++k < n);
}

int main(void) {
  const char kinds[30] = {[0] = 1, [29] = 3};
  scan(kinds, 30);
  assert(sink == 1);
  return 0;
}

/* { dg-final { scan-dump osr {Replace: offset_\d+ = } scan } } */
