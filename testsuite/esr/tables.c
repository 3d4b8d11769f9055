/* A table that the output might overlap is checked on entry, as far as its index can reach. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=strips" } */
#include "support/trials.h"

#define LOOP for (int i = 1; i < n; i++)
#define ARRAYS int n, const uint8_t *restrict a, const int *table, int *b

KERNEL void by_bytes(ARRAYS) { LOOP b[i] = table[a[i]] * 3 + table[a[i - 1]] * 3 & 1023; }
/* { dg-final { scan-dump esr {^  table lookups: 2 -> 1} by_bytes } } */

KERNEL void below_zero(ARRAYS) { LOOP b[i] = table[a[i] - 128] + table[a[i - 1] - 128] & 1023; }
/* { dg-final { scan-dump esr {^  table lookups: 2 -> 1} below_zero } } */

int shared[600];

KERNEL void global_table(ARRAYS) { LOOP b[i] = shared[a[i] + 9] + shared[a[i - 1] + 9] & 1023; }
/* { dg-final { scan-dump esr {^  table lookups: 2 -> 1} global_table } } */

KERNEL void unbounded(int n, const long *restrict a, const int *table, int *b) {
  LOOP b[i] = table[a[i]] + table[a[i - 1]];
}
/* { dg-final { scan-dump esr {refused: a store may change a table} unbounded } } */

/* The output starts at each place around the two ends of the table. */
PLAIN static void try_overlaps(void kernel(ARRAYS), int first) {
  static const int starts[] = {-41, -40, -39, -38, -2, -1, 0, 100, 253, 254, 255, 256};
  for (unsigned k = 0; k < sizeof starts / sizeof *starts; k++) {
    int *lowest = kernel == global_table ? shared + 9 : ints(600) + 100;
    for (int i = 0; i < 256; i++) lowest[i] = i;
    if (kernel == global_table && starts[k] < -9) continue;
    kernel(40, bytes(40), lowest - first, lowest + starts[k]);
    record(lowest + starts[k], 40 * sizeof(int));
    trial.count = 0;
  }
}

int main(void) {
  TRIALS(by_bytes(w, bytes(w), ints(256), ints(w)))
  TRIALS(try_overlaps(by_bytes, 0))
  TRIALS(try_overlaps(below_zero, -128))
  TRIALS(try_overlaps(global_table, 0))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
