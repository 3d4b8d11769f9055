/* One vector load may serve neighbouring fields only if they have one alias set. Otherwise a store
   to the second field would seem never to be read. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -ftree-vectorize -fvect-cost-model=very-cheap -fplugin-arg-redelim-esr-carrier=vectors" } */
/* { dg-flag-sets "-O2" "-march=x86-64-v3" } */
#include "support/trials.h"

enum { COUNT = 64 };

struct cell {
  unsigned long level;
  unsigned long long bias;
};

KERNEL unsigned long digest(struct cell *cells, int place) {
  unsigned long long *bias = &cells[place].bias;
  unsigned long sum = 0;
  *bias = 77;
  for (int i = 0; i < COUNT; i++)
    sum += (cells[i].level >> 1 | 5) ^ (cells[i + 1].level >> 1 | 5) ^ cells[i].bias;
  *bias = 0;
  return sum;
}
/* { dg-final { on-target x86_64-* { scan-dump esr {^chosen: .*rotating vectors} digest } } } */

int main(void) {
  static struct cell cells[COUNT + 1];
  EXPECT(digest(cells, 9) == 77);
  return 0;
}
