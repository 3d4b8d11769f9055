/* Once two offsets are one name, GCC takes a local's address only in the first of its lives. The
   local must not then share its stack slot in the second. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn -fdump-tree-optimized" } */
#include <assert.h>
#include <string.h>

__attribute__((noipa)) void fill(char *p, int byte) { memset(p, byte, 32); }

__attribute__((noipa)) int two_lives(unsigned long *offsets, unsigned i, unsigned long offset) {
  int sum = 0;
#pragma GCC unroll 2
  for (int k = 0; k < 2; k++) {
    char first[64];
    offsets[i] = offset;
    offsets[i + 1] = k;
    char *p = first + (offsets[i] & 7);
    fill(p, 1);
    if (k) {
      char second[64];
      fill(second, 2);
    }
    sum += p[0];
  }
  return sum;
}

__attribute__((noipa)) int one_life(unsigned long *offsets, unsigned i, unsigned long offset) {
  char only[64];
  offsets[i] = offset;
  offsets[i + 1] = 0;
  fill(only + offsets[i], 1);
  return only[0];
}

int main(void) {
  unsigned long offsets[3] = {0};
  assert(two_lives(offsets, 0, 0) == 2);
  assert(one_life(offsets, 0, 0) == 1);
  return 0;
}

/* { dg-final { scan-dump vn {removed load} two_lives } } */
/* { dg-final { scan-dump vn {removed load} one_life } } */
/* { dg-final { scan-dump optimized {only =.v. .CLOBBER} one_life } } */
