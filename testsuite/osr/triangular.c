/* Apply reduces an outer variable that starts or steps an inner one, and Reduce keeps the two
 * apart. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=osr -fplugin-arg-redelim-force -fno-ivopts -fno-tree-slsr -fno-tree-vectorize" } */
#include "support/cases.h"

CASE long from_outer(long n, long factor) {
  long sum = 0;
  for (long i = 0; i < n; i++)
    for (long j = i; j < n; j++) seen = j * factor, sum += seen;
  return sum;
}

CASE long by_outer(long n, long factor) {
  long sum = 0;
  for (long i = 1; i < n; i++)
    for (long j = 0; j < n; j += i) seen = j * factor + 3, sum += seen;
  return sum;
}

CASE long times_outer(long n) {
  long sum = 0;
  for (long i = 1; i < n; i++)
    for (long j = 2; j < n; j += 3) seen = j * i, sum += seen;
  return sum;
}

/* The inner bound is built from y * width after its last use has gone. */
CASE long row_offset(unsigned rows, unsigned columns, unsigned width) {
  long sum = 0;
  for (unsigned y = 0; y < rows; y++)
    for (unsigned x = 0; x != columns; x++) seen = y * width + x, sum += seen;
  return sum;
}

int main(void) {
  for (long n = 0; n < 12; n++) {
    show(from_outer(n, -7));
    show(by_outer(n, 5));
    show(times_outer(n));
    show(row_offset((unsigned)n, 5, 7));
  }
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump osr {Reduce: i_\d+ \* factor} from_outer } } */
/* { dg-final { scan-dump osr {Reduce: i_\d+ \* factor_\d+\(D\) ->} by_outer } } */
/* { dg-final { scan-dump osr {Reduce: i_\d+ \* 3} times_outer } } */
/* { dg-final { scan-dump osr {Test replaced, by range} row_offset } } */
