/* A range that __builtin_unreachable promises on one path does not follow the value to another. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn -fplugin-arg-redelim-force" } */
/* { dg-additional-options "-fno-tree-pre -fno-thread-jumps" } */
#include <assert.h>

volatile unsigned sink;

__attribute__((noipa)) int dominated(unsigned *p, unsigned i, int is_small) {
  unsigned value = p[i];
  p[i + 1] = 0;
  if (!is_small) return p[i] > 5;
  if (value > 5) __builtin_unreachable();
  sink = value;
  return 0;
}

__attribute__((noipa)) int joined(unsigned *p, unsigned i, int is_small, int reads) {
  if (reads) {
    unsigned value = p[i];
    p[i + 1] = 0;
    if (is_small) {
      if (value > 5) __builtin_unreachable();
      sink = value;
      return 0;
    }
  } else {
    p[i] = sink & 3;
    p[i + 2] = 0;
  }
  __asm__ volatile("");
  return p[i] > 5;
}

int main(void) {
  unsigned data[3] = {9};
  assert(dominated(data, 0, 0) == 1);
  assert(joined(data, 0, 0, 1) == 1);
  return 0;
}

/* { dg-final { scan-dump vn {removed load} dominated } } */
/* { dg-final { scan-dump vn {removed load .* on every path} joined } } */
