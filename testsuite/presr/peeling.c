/* A load that the first iteration may skip is never made before the loop: that iteration is peeled.
 */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=presr" } */
#include "pre/support/test.h"

CASE void runs(int *length, const char *same, long n) {
  for (long i = 0; i < n; i++)                       /* { dg-remark "first iteration is peeled" } */
    length[i] = same[i] ? length[i - 1] * 3 + 1 : 0; /* { dg-remark "reused from 1 iteration" } */
}

__attribute__((noipa, optimize("Os"))) void small(int *length, const char *same, long n) {
  for (long i = 0; i < n; i++) length[i] = same[i] ? length[i - 1] * 3 + 1 : 0;
}

CASE void pinned(int *length, const char *same, long n) {
#pragma GCC unroll 1
  for (long i = 0; i < n; i++) length[i] = same[i] ? length[i - 1] * 3 + 1 : 0;
}

int main(void) {
  void (*const cases[])(int *, const char *, long) = {runs, small, pinned};
  for (int i = 0; i < 3; i++) {
    int *length = fenced_page();
    cases[i](length, "\0", 1);
    cases[i](length, "\0\1\1\0\1", 5);
    EXPECT(length[2] == 4 && length[3] == 0 && length[4] == 1);
  }
  return 0;
}

/* { dg-final { scan-dump presr {1 removed, 0 inserted} runs } } */
/* { dg-final { scan-dump-not presr {is peeled|[1-9] removed} small } } */
/* { dg-final { scan-dump-not presr {is peeled|[1-9] removed} pinned } } */
