/* What the type of one load rules out holds only where that load runs. Another load of the same
   place must not inherit it. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-flag-sets "-O2" "-O2 -fplugin-arg-redelim-force" } */
#include <stdlib.h>

struct one {
  int x, unused;
};
struct other {
  int y;
  float unused;
};

#define BODY(FIRST, SECOND)                                                                        \
  if (left) {                                                                                      \
    s->x = a;                                                                                      \
    t->y = 2;                                                                                      \
  } else {                                                                                         \
    s->x = b;                                                                                      \
  }                                                                                                \
  if (first) return FIRST * 3;                                                                     \
  return SECOND + 5;

__attribute__((noipa)) int plain_first(struct one *s, struct other *t, int a, int b, int left,
                                       int first) {
  BODY(*(int *)s, s->x)
}

__attribute__((noipa)) int plain_second(struct one *s, struct other *t, int a, int b, int left,
                                        int first) {
  BODY(s->x, *(int *)s)
}

int main(void) {
  void *cell = malloc(sizeof(struct one));
  if (plain_first(cell, cell, 10, 20, 1, 1) != 6) abort();
  if (plain_second(cell, cell, 10, 20, 1, 0) != 7) abort();
  free(cell);
  return 0;
}

/* { dg-final { with-flags force { scan-dump-times vn {removed load} 2 } } } */
