/* A range that __builtin_unreachable promises on one path does not follow the value to another. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre -fplugin-arg-redelim-force" } */
/* { dg-additional-options "-fno-tree-pre -fno-tree-sink -fno-thread-jumps -fno-tree-dominator-opts" } */
#include <assert.h>

__attribute__((noipa)) int large(unsigned a, unsigned b, int first, int is_small, int second) {
  if (first) {
    unsigned quotient = a / b;
    if (is_small) {
      if (quotient > 5) __builtin_unreachable();
      return (int)quotient;
    }
  }
  return second ? a / b > 5 : 0;
}

int main(void) {
  assert(large(18, 2, 1, 0, 1) == 1);
  return 0;
}

/* { dg-final { scan-dump spre {reuses .* / } large } } */
