/* Restrict holds for one call. The load must not leave the loop, whose earlier calls store there.
 */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force" } */
#include "support/common.h"

struct pair {
  _Alignas(8) unsigned first;
  unsigned second;
};

static inline unsigned step(unsigned *restrict to, const struct pair *restrict from, int reads,
                            unsigned sum) {
  if (reads)
    sum = (sum ^ from->second) / reads;
  else
    *to = sum;
  return sum;
}

NOIPA unsigned alternate(unsigned *to, const struct pair *from, const int *reads, long n) {
  unsigned sum = from->first;
  for (long i = 0; i < n; i++) sum = step(to, from, reads[i], sum) * 3 + 1;
  return sum;
}

int main(void) {
  struct pair pair = {7, 9};
  const int reads[] = {0, 1, 0, 1, 0, 1};
  printf("%u\n", alternate(&pair.second, &pair, reads, 6));
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump-not glia {moved} alternate } } */
