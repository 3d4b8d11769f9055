/* Variables that step under conditions, which ivopts cannot see, lose their multiplications. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=osr" } */
/* { dg-flag-sets "-O2" "-O2 -fcompare-debug -fplugin-arg-redelim-force" } */
#include "support/cases.h"

struct point {
  int x, y, z;
};
static struct point points[40];
static long grid[40][5];

CASE long cursor(int n, const long *a, long pitch) {
  long i = 0, sum = 0;
  for (int k = 0; k < n; k++) {
    if (code[k] & 1) i += 1, sum ^= a[i * pitch];
    if (code[k] & 2) i += 2, sum += a[i * pitch];
  }
  return sum;
}

CASE long backward(int n, long step, long factor) {
  long i = 1000, sum = 0;
  for (int k = 0; k < n; k++)
    if (code[k]) i -= step, seen = 7 - i * factor, sum += seen;
  return sum;
}

CASE long fields(int n) {
  int count = 0;
  for (int k = 0; k < n; k++)
    if (code[k]) points[count].x = k, points[count].z = -k, count++;
  return points[3].x + 100 * points[5].z;
}

CASE long rows(int n, long column) {
  long sum = 0;
  int row = 0;
  for (int k = 0; k < n; k++)
    if (code[k] & 1) row += 2, sum += grid[row][column];
  return sum;
}

int main(void) {
  for (int i = 0; i < 200; i++) grid[i / 5][i % 5] = (long)i * i;
  for (int n = 0; n <= 16; n++) {
    show(cursor(n, grid[0], 3));
    show(cursor(n, grid[39], -2));
    show(backward(n, 5, -9));
    show(fields(n));
    show(rows(n, 4));
  }
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump osr {1 added, 1 removed; 2 candidates} cursor } } */
/* { dg-final { scan-dump osr {1 added, 1 removed} backward } } */
/* { dg-final { scan-dump osr {Reduce: .* count_\d+ \* 12 \+ &points} fields } } */
/* { dg-final { scan-dump osr {1 added, 1 removed} rows } } */
/* { dg-final { scan-remark {redelim-osr: .* needs no multiplication} } } */
