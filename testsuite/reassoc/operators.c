/* Every associative operator, across statements; GCC's later passes keep the gain. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=reassoc -fdump-tree-optimized" } */
#include <assert.h>

typedef int lanes __attribute__((vector_size(16)));
int x, y;

static int least(int a, int b) { return a < b ? a : b; }

__attribute__((noipa)) void masks(int a, int b, int c) {
  x = a & b & c;
  y = b & c;
}

__attribute__((noipa)) void masks_reversed(int a, int b, int c) {
  x = a & b & c;
  y = a & c;
}

__attribute__((noipa)) void parities(int a, int b, int c, int d) {
  x = a ^ b ^ c;
  y = d ^ a ^ c;
}

__attribute__((noipa)) void plus_one(int a, int b) {
  x = a + 1;
  y = (a - b) + 1;
}

__attribute__((noipa)) void opposite(int a, int b, int c, int d) {
  x = a + c + b;
  y = d - a - b;
}

/* GCC would rewrite d - (a - b) as d + (b - a). */
__attribute__((noipa)) void opposite_difference(int a, int b, int c, int d) {
  x = a + c - b;
  y = b + d - a;
}

__attribute__((noipa)) void minimums(int a, int b, int c, int d) {
  x = least(least(a, b), c);
  y = least(least(d, c), a);
}

__attribute__((noipa)) void mixed_signs(int a, int b, int c, unsigned d) {
  x = a + c + b;
  y = (int)(d + (unsigned)a + (unsigned)b);
}

__attribute__((noipa)) void vectors(lanes *v) {
  lanes a = v[0], b = v[1], c = v[2], d = v[3];
  v[0] = a + c + b;
  v[1] = b + d + a;
}

int main(void) {
  masks(5, 7, 14);
  assert(x == 4 && y == 6);
  masks_reversed(13, 7, 14);
  assert(x == 4 && y == 12);
  parities(1, 2, 4, 8);
  assert(x == 7 && y == 13);
  plus_one(10, 3);
  assert(x == 11 && y == 8);
  opposite(1, 10, 100, 1000);
  assert(x == 111 && y == 989);
  opposite_difference(1, 10, 100, 1000);
  assert(x == 91 && y == 1009);
  minimums(4, 2, 3, 5);
  assert(x == 2 && y == 3);
  mixed_signs(-1, -10, 100, 1000);
  assert(x == 89 && y == 989);
  lanes v[4] = {{1, 2}, {10, 20}, {100, 200}, {1000, 2000}};
  vectors(v);
  assert(v[0][1] == 222 && v[1][0] == 1011);
  return 0;
}

/* { dg-final { scan-dump-times optimized { & } 2 masks } } */
/* { dg-final { scan-dump-times optimized { & } 2 masks_reversed } } */
/* { dg-final { scan-dump-times optimized { \^ } 3 parities } } */
/* { dg-final { scan-dump-times optimized { [-+] } 2 plus_one } } */
/* { dg-final { scan-dump-times optimized { [-+] } 3 opposite } } */
/* { dg-final { scan-dump reassoc {nothing to gain} opposite_difference } } */
/* { dg-final { scan-dump-times optimized {MIN_EXPR} 3 minimums } } */
/* { dg-final { scan-dump-times optimized { \+ } 3 mixed_signs } } */
/* { dg-final { scan-dump reassoc {4 operations become 3} vectors } } */
