/* A query from below a cycle goes round it, where a pointer's name means an earlier pointer. GCC's
   oracle would tell p[1] from *p by their offsets. Outside GCC's loop pipeline no phi at the exit
   gives the later pointer a name of its own. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=pre -fplugin-arg-redelim-force -fno-tree-pre" } */
/* { dg-flag-sets "-O2" "-O2 -fno-tree-loop-optimize" } */
#include "pre/support/test.h"

CASE int last_cell(int *q, int **next, int *sum) {
  int total = *q, *p;
  for (;;) {
    p = q;
    q = *next++;
    total += *q;
    p[1] = 5;
    if (!*next) break;
  }
  int last = *p;
  *sum = total;
  return last;
}

int main(void) {
  int cells[3] = {1, 2, 3}, *list[] = {&cells[1], &cells[0], 0}, sum = 0;
  EXPECT(last_cell(cells, list, &sum) == 5 && sum == 4);
  return 0;
}

/* { dg-final { scan-dump pre {^0 removed} last_cell } } */
