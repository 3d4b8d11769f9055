/* An array at a fixed address has that constant for its base. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre,presr -fplugin-arg-redelim-force" } */
/* { dg-additional-options "-fno-tree-pre -fno-code-hoisting -fno-thread-jumps" } */
#include "pre/support/test.h"

#include <stdint.h>

volatile int sink;

CASE int in_device(long i, int branch) {
  const int *table = (const int *)0x10000;
  if (branch) sink = table[i];
  sink = 0;
  return table[i];
}

int main(void) {
  static const int cell = 5;
  long index = (long)(((uintptr_t)&cell - 0x10000) / sizeof cell);
  EXPECT(in_device(index, 0) == 5 && in_device(index, 1) == 5);
  return 0;
}

/* { dg-final { scan-dump pre {query for} in_device } } */
