/* A range that is promised after the exit test leaves out the counter's last value, which is the
   one that the new test waits for. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=osr -fno-ivopts" } */
#include <assert.h>

static int calls;

__attribute__((noipa)) static void note(unsigned value) { assert(value <= 300 && ++calls <= 201); }

__attribute__((noipa)) static void count(void) {
  for (unsigned i = 0, j = 0;; i++) {
    j += 3;
    note(0);
    if (i == 100) break;
    if (j > 300) __builtin_unreachable();
    note(j);
  }
}

int main(void) {
  count();
  assert(calls == 201);
  return 0;
}

/* { dg-final { scan-dump osr {Test replaced, by period} count } } */
