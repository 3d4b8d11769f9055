/* A local array that the new loops reach shares no stack slot with one that lives beside it. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-O2" "-O3 -g -fcompare-debug" } */
#include <assert.h>
#include <string.h>

enum { N = 256 };
int in[N + 8], out[2][N];

__attribute__((noipa)) void scribble(int *array) { memset(array, 1, sizeof in); }

__attribute__((noipa)) void twice(void) {
#pragma GCC unroll 2
  for (int pass = 0; pass < 2; pass++) {
    char sums[N + 4];
    for (int i = 0; i < N + 4; i++) sums[i] = in[i] / 3 + in[i + 1] / 3;
    if (pass) {
      int other[N + 8];
      scribble(other);
    }
    for (int i = 0; i < N; i++) out[pass][i] = sums[i] * 7;
  }
}
/* { dg-final { scan-dump-times esr {^chosen: } >=1 twice } } */

int main(void) {
  for (int i = 0; i < N + 8; i++) in[i] = i;
  twice();
  for (int i = 0; i < N; i++) assert(out[1][i] == out[0][i]);
  return 0;
}
