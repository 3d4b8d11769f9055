/* A clique serves the blocks that it dominates, and invariant sums stay out of loops. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=reassoc -fdump-tree-optimized" } */
#include <assert.h>

volatile int x, y;

__attribute__((noipa)) void dominated(int a, int b, int c, int d, int branch) {
  x = a + c + b;
  if (branch) y = b + d + a;
}

__attribute__((noipa)) void siblings(int a, int b, int c, int d, int branch) {
  if (branch)
    x = a + c + b;
  else
    y = b + d + a;
}

/* v ^ a is common, but a ^ b and a ^ c cost nothing in the loop. */
__attribute__((noipa)) void hoisted(int a, int b, int c, int n) {
  for (int i = 0; i < n; i++) {
    int v = x;
    y = v ^ a ^ b;
    y = v ^ a ^ c;
  }
}

/* Sharing v + w must not leave a + b or a + c in the loop. */
__attribute__((noipa)) void shared_and_hoisted(int a, int b, int c, int n) {
  for (int i = 0; i < n; i++) {
    int v = x, w = x;
    y = v + a + w + b;
    y = a + w + c + v;
  }
}

int main(void) {
  dominated(1, 10, 100, 1000, 1);
  assert(x == 111 && y == 1011);
  siblings(2, 10, 100, 1000, 1);
  siblings(2, 10, 100, 1000, 0);
  assert(x == 112 && y == 1012);
  hoisted(1, 2, 4, 3);
  assert(y == 117);
  shared_and_hoisted(1, 2, 4, 3);
  assert(y == 229);
  return 0;
}

/* { dg-final { scan-dump-times optimized { \+ } 3 dominated } } */
/* { dg-final { scan-dump reassoc {0 of 0 families} siblings } } */
/* { dg-final { scan-dump-not reassoc {regrouped} hoisted } } */
/* { dg-final { scan-dump reassoc {6 operations become 5} shared_and_hoisted } } */
/* { dg-final { scan-dump optimized {[ab]_\d+\(D\);(?:\n|.)*PHI(?:\n|.)*x;} shared_and_hoisted } } */
/* { dg-final { scan-dump-not optimized {PHI(?:\n|.)*[abc]_\d+\(D\)} shared_and_hoisted } } */
