/* A call sets errno, even if regrouping shows that its result does not matter. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fno-trapping-math" } */
/* { dg-flag-sets "-O2" "-O3 -fplugin-arg-redelim-esr-carrier=scalars" } */
#include <assert.h>
#include <errno.h>
#include <math.h>

enum { N = 100 };
double level[N], real[N + 2], gaps[N];
int whole[N + 2], sums[N];

__attribute__((noipa)) void same_square(int n) {
  for (int i = 0; i < n; i++) {
    double a = 1 / real[i], b = 1 / real[i + 1];
    gaps[i] = sqrt(level[i]) > 1 ? (a - b) * (a - b) : (b - a) * (b - a);
  }
}

__attribute__((noipa)) void same_sum(int n) {
  for (int i = 0; i < n; i++) {
    int a = whole[i] / 3, b = whole[i + 1] / 3, c = whole[i + 2] / 3;
    sums[i] = sqrt(level[i]) > 1 ? a + b + c : c + b + a;
  }
}
/* { dg-final { scan-dump esr {^chosen: as written} same_sum } } */

__attribute__((noipa)) void wrapping_weight(int n) {
  for (int i = 0; i < n; i++) {
    unsigned root = (int)sqrt(level[i]), sum = whole[i] / 3 + whole[i + 1] / 3;
    for (int k = 0; k < 32; k++) sum += root * (1U << 27);
    sums[i] = sum;
  }
}
/* { dg-final { scan-dump esr {^chosen: as written} wrapping_weight } } */

int main(void) {
  for (int i = 0; i < N + 2; i++) real[i] = i + 1;
  level[N / 2] = -1;
  errno = 0;
  same_square(N);
  assert(errno == EDOM);
  errno = 0;
  same_sum(N);
  assert(errno == EDOM);
  errno = 0;
  wrapping_weight(N);
  assert(errno == EDOM);
  return 0;
}
