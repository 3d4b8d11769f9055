/* A common part may overflow where no part that the user wrote does, so it is unsigned. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=reassoc -fdump-tree-optimized -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-O2 -fstrict-overflow" "-O2 -ftrapv" "-O2 -fsanitize=signed-integer-overflow -fsanitize-undefined-trap-on-error" } */
#include <assert.h>
#include <limits.h>

int x, y;

__attribute__((noipa)) void sums(int a, int b, int c, int d) {
  x = a + c + b;
  y = b + d + a;
}

int main(void) {
  sums(INT_MAX, INT_MAX, INT_MIN, -INT_MAX);
  assert(x == INT_MAX - 1 && y == INT_MAX);
  return 0;
}

/* { dg-final { with-flags -ftrapv { scan-dump-not reassoc {regrouped} sums } } } */
/* { dg-final { with-flags -fsanitize { scan-dump-not reassoc {regrouped} sums } } } */
/* { dg-final { with-flags -fstrict-overflow { scan-dump reassoc {of \+ in unsigned(?:\n|.)*regrouped} sums } } } */
