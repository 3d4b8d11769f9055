/* Figures 2.10, 5.3 and 5.10: a partially redundant load is made once on every path. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force -fno-tree-pre -fno-gcse -fno-code-hoisting -fno-tree-loop-im -fno-move-loop-invariants -fno-thread-jumps -fno-predictive-commoning" } */
/* { dg-flag-sets "-fplugin-arg-redelim-glia-mode=lcm" "-fplugin-arg-redelim-glia-mode=mdglia" } */
#include "support/common.h"

/* The insertion goes on a critical edge. */
NOIPA unsigned partial(const unsigned *a, unsigned sum, unsigned take) {
  if (take) sum = (sum * sum + a[100]) / take;
  return MIX(sum, a[100]);
}

/* No load may appear on the path that returns early. */
NOIPA unsigned not_down_safe(const unsigned *a, unsigned sum, unsigned take) {
  if (!a) return 0;
  if (take) sum = (sum * sum + a[100]) / take;
  return MIX(sum, a[100]);
}

NOIPA unsigned invariant(const unsigned *a, unsigned sum, long n) {
  do MIX(sum, a[100]);
  while (--n > 0);
  return sum;
}

NOIPA unsigned killed(const unsigned *a, unsigned *maybe_a, unsigned sum, unsigned take) {
  if (take) *maybe_a = (sum * sum + a[100]) / take;
  return MIX(sum, a[100]);
}

struct link {
  const struct link *next;
};

NOIPA const struct link *chase(const struct link *at, long n) {
  do at = at->next;
  while (--n > 0);
  return at;
}

int main(void) {
  static unsigned a[COLUMNS];
  static const struct link ring[3] = {{&ring[1]}, {&ring[2]}, {&ring[0]}};
  fill(a, COLUMNS, 1);
  for (unsigned take = 0; take < 3; take++) {
    printf("%u %u %u\n", partial(a, 5, take), not_down_safe(take ? a : NULL, 5, take),
           invariant(a, 5, take));
    printf("%u %d\n", killed(a, &a[100], 5, take), (int)(chase(ring, take) - ring));
  }
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump glia {for redundancy: 2 inserted, 2 replaced} partial } } */
/* { dg-final { scan-dump glia {edge \d+->\d+: .*Latest Insert} partial } } */
/* { dg-final { scan-dump glia {for redundancy: 2 inserted, 2 replaced} not_down_safe } } */
/* { dg-final { scan-dump glia {for redundancy: 1 inserted, 1 replaced} invariant } } */
/* { dg-final { scan-dump-not glia {moved} killed } } */
/* { dg-final { scan-dump-not glia {moved} chase } } */
/* { dg-final { scan-remark {the load from a is not repeated} } } */
