/* Figures 5.2, 5.6 and 5.7: a[i][j] at 400, b[i] at 800, a[k][l] at 1200, a[i][j + 1] at 404. */
#include "common.h"

NOIPA unsigned figure(const unsigned (*a)[COLUMNS], const unsigned *b, long i, long j, long k,
                      long l) {
  unsigned sum = a[i][j + 100];
  MIX(sum, b[i + 200]);
  MIX(sum, a[k][l + 300]);
  MIX(sum, a[i][j + 101]);
  return sum;
}

/* The same with constant subscripts, which leaves the offsets in the loads on every target. */
NOIPA unsigned fixed(const unsigned (*a)[COLUMNS], const unsigned *b) {
  unsigned sum = a[0][100];
  MIX(sum, b[200]);
  MIX(sum, a[1][300]);
  MIX(sum, a[0][101]);
  return sum;
}

/* One row, but not one line. */
NOIPA unsigned same_row(const unsigned (*a)[COLUMNS], const unsigned *b) {
  unsigned sum = a[0][100];
  MIX(sum, a[1][300]);
  MIX(sum, b[200]);
  MIX(sum, a[0][900]);
  return sum;
}

int main(void) {
  static unsigned a[ROWS][COLUMNS], b[COLUMNS];
  fill(a[0], ROWS * COLUMNS, 1);
  fill(b, COLUMNS, 2);
  printf("%u %u %u\n", figure(a, b, 1, 5, 3, 7), fixed(a, b), same_row(a, b));
  return 0;
}
