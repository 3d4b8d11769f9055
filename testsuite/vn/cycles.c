/* Optimism: what stays equal or constant round a cycle, reducible or not, in memory or not. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
#include <assert.h>

volatile unsigned sink;
unsigned cell;

__attribute__((noipa)) unsigned stays_constant(const unsigned *p, int n) {
  unsigned x = 1, y = 1, z = 0;
  for (int i = 0; i < n; i++) {
    x = x * 3 + p[i];
    y = y * 3 + p[i];
    z = z * p[i] + (x - y);
  }
  return z;
}

__attribute__((noipa)) unsigned through_memory(unsigned seed, int n) {
  unsigned x = seed;
  cell = seed;
  for (int i = 0; i < n; i++) {
    x = x * x + 3;
    cell = cell * cell + 3;
  }
  return x + cell;
}

__attribute__((noipa)) void irreducible(unsigned seed, int n, int side) {
  unsigned x = seed, y = seed;
  if (side) goto second;
first:
  x = x * x + 1, y = y * y + 1;
  sink = x;
second:
  x ^= x >> 3, y ^= y >> 3;
  sink = y;
  if (--n > 0) goto first;
}

__attribute__((noipa)) unsigned nested(unsigned seed, int n) {
  unsigned x = seed, y = seed;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < i; j++) x = x * 5 + (unsigned)j, y = y * 5 + (unsigned)j;
  return x ^ y;
}

/* The second chain parts from the first only after three trips. */
__attribute__((noipa)) unsigned parts_late(unsigned seed, int n) {
  unsigned a0 = seed, a1 = seed, a2 = seed, b0 = seed, b1 = seed, b2 = seed, sum = 0;
  for (int i = 0; i < n; i++) {
    sum += a0 ^ b0;
    a0 = a1, a1 = a2, a2 = a2 * 3;
    b0 = b1, b1 = b2, b2 = b2 * 5;
  }
  return sum;
}

int main(void) {
  static const unsigned data[3] = {4, 5, 6};
  assert(stays_constant(data, 3) == 0);
  assert(through_memory(1, 2) == 38 && cell == 19);
  irreducible(3, 2, 1);
  assert(sink == 11);
  assert(nested(7, 4) == 0);
  assert(parts_late(1, 3) == 0 && parts_late(1, 4) == 6);
  return 0;
}

/* { dg-final { scan-dump vn {removed phi z_\d+ .* it is 0} stays_constant } } */
/* { dg-final { scan-dump vn {removed load} through_memory } } */
/* { dg-final { scan-dump-times vn {removed operation} >=2 through_memory } } */
/* { dg-final { scan-dump-times vn {removed operation} 4 irreducible } } */
/* { dg-final { scan-dump vn {removed operation .* \^ .*; it is 0} nested } } */
/* { dg-final { scan-dump vn {fixed point after 5 iterations} parts_late } } */
/* { dg-final { scan-dump-not vn {removed phi} parts_late } } */
