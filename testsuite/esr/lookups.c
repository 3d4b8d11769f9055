/* An entry of a table, chosen by an element, is reused unless a store may change the table. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=4096" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=rows" } */
#include "support/trials.h"

#define INTERIOR                                                                                   \
  for (int y = 1; y < h - 1; y++)                                                                  \
    for (int x = 1; x < w - 1; x++)
#define ENTRY(j, i) table[a[(y + (j)) * w + x + (i)]]
#define CROSS (ENTRY(-1, 0) + ENTRY(0, -1) + ENTRY(0, 1) + ENTRY(1, 0))

KERNEL void cross(int h, int w, const int *restrict table, const int *restrict a, int *restrict b) {
  INTERIOR b[y * w + x] = CROSS;
}
/* { dg-final { scan-dump esr {table lookups: 4 -> [1-3]$} cross } } */

KERNEL void constant_table(int h, int w, const int *a, int *b) {
  static const int table[14] = {3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7};
  INTERIOR b[y * w + x] = CROSS;
}
/* { dg-final { scan-dump esr {table lookups: 4 -> [1-3]$} constant_table } } */

KERNEL void changing_table(int h, int w, const int *table, const int *restrict a, int *b) {
  INTERIOR b[y * w + x] = CROSS % 1000;
}
/* { dg-final { scan-dump esr {refused: .*a store may change a table that it reads} changing_table } } */
/* { dg-final { scan-dump-not esr {^chosen: } changing_table } } */

KERNEL void local_table(int h, int w, const int *restrict a, int *restrict b) {
  INTERIOR {
    int table[2] = {x, y};
    b[y * w + x] = table[a[y * w + x] & 1] * table[a[y * w + x - 1] & 1];
  }
}
/* { dg-final { scan-dump-not esr {^chosen: } local_table } } */

KERNEL void checked_index(int n, const int *restrict table, const int *restrict a,
                          int *restrict b) {
  for (int i = 1; i < n; i++) {
    int here = a[i], before = a[i - 1];
    b[i] = here < 14 && before < 14 ? table[here] + table[before] : 0;
  }
}
/* { dg-final { scan-dump esr {refused: .*only under a condition} checked_index } } */
/* { dg-final { scan-dump-not esr {^chosen: } checked_index } } */

/* Its corners are far outside the table. */
PLAIN static int *indices(int h, int w) {
  int *a = ints(h * w);
  if (h && w) a[0] = a[w - 1] = a[(h - 1) * w] = a[h * w - 1] = 1 << 30;
  return a;
}

int main(void) {
  TRIALS(cross(h, w, ints(14), indices(h, w), ints(h * w)))
  TRIALS(constant_table(h, w, indices(h, w), ints(h * w)))
  TRIALS(int *b = ints(h * w + 14); changing_table(h, w, b, indices(h, w), b))
  TRIALS(local_table(h, w, ints(h * w), ints(h * w)))
  TRIALS(checked_index(h * w, ints(14), indices(h, w), ints(h * w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
