/* A value is carried past a store that might hit it only when a test before the loop says it
 * cannot. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=presr -fno-strict-aliasing" } */
/* { dg-flag-sets "-O2" "-O3 -fplugin-arg-redelim-force" } */
#include <string.h>

#include "pre/support/test.h"

typedef int loose_int __attribute__((aligned(1)));
typedef short loose_short __attribute__((aligned(1)));

#define RECURRENCE(name, qualifier)                                                                \
  CASE void name(qualifier loose_int *a, qualifier loose_short *b, const char *stop) {             \
    for (long i = 1; !stop[i]; i++) {                                                              \
      a[i] = (a[i - 1] & 0xffff) * 3 + 1;                                                          \
      b[2 * i] = (short)(i * 77);                                                                  \
    }                                                                                              \
  }

RECURRENCE(carried, )
RECURRENCE(reference, volatile)

/* These strides differ, so the distance changes as the loop runs. */
CASE void drifting(int *a, int *b, long n) {
  for (long i = 1; i < n; i++) {
    a[i] = a[i - 1] * 3 + 1;
    b[2 * i] = 0;
  }
}

int main(void) {
  static const char stop[8] = {[7] = 1};
  for (int distance = -12; distance <= 12; distance++) {
    char got[96], want[96];
    memset(got, 5, sizeof got);
    memset(want, 5, sizeof want);
    carried((loose_int *)(got + 24), (loose_short *)(got + 24 + distance), stop);
    reference((loose_int *)(want + 24), (loose_short *)(want + 24 + distance), stop);
    EXPECT(!memcmp(got, want, sizeof got));
  }
  int a[12] = {0, 0, 1};
  drifting(a + 2, a, 4);
  EXPECT(a[5] == 1);
  return 0;
}

/* { dg-final { scan-dump presr {checks that its arrays are apart} carried } } */
/* { dg-final { scan-dump presr {a load in 'RECURRENCE.* is reused from 1 iteration} carried } } */
/* { dg-final { scan-dump-not presr {arrays are apart|\] is reused} drifting } } */
