/* GCC shares stack slots by where variables are mentioned, so a local's address is never reused. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre -fplugin-arg-redelim-force" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-tree-loop-im" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-move-loop-invariants" } */
#include <stdint.h>

#include "pre/support/test.h"

CASE void fill(uintptr_t address, char value) { *(char *)address = value; }
CASE char fetch(uintptr_t address) { return *(char *)address; }

CASE void two_buffers(int n) {
  for (int i = 0; i < n; i++) {
    char first[64];
    fill((uintptr_t)first, 1);
    {
      char second[64];
      fill((uintptr_t)second, 2);
    }
    EXPECT(fetch((uintptr_t)first) == 1);
  }
}

int main(void) {
  two_buffers(3);
  return 0;
}

/* { dg-final { scan-dump pre {0 removed} two_buffers } } */
