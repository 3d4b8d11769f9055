/* A function's address and a void pointer may meet in one choice, or in one recurrence. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-O2" "-O3 -fplugin-arg-redelim-esr-carrier=scalars" } */
#include <assert.h>

enum { N = 256 };
int keys[N + 1], out[N];
void *items[N], *picked[N];

__attribute__((noipa)) void pick(int (*fallback)(void), int n) {
  for (int i = 0; i < n; i++) {
    void *item = items[i];
    picked[i] = keys[i] / 3 > keys[i + 1] / 3 ? (void *)fallback : item;
  }
}
/* { dg-final { scan-dump esr {^chosen: } pick } } */

__attribute__((noipa)) void *last_fall(int (*fallback)(void), int n) {
  void *last = (void *)fallback;
  for (int i = 0; i < n; i++) {
    void *item = items[i];
    last = keys[i] / 3 > keys[i + 1] / 3 ? item : last;
  }
  return last;
}
/* { dg-final { scan-dump esr {^chosen: } last_fall } } */

__attribute__((noipa)) void *last_fall_clamped(int (*fallback)(void), int n) {
  void *last = (void *)fallback;
  for (int i = 0; i < n; i++) {
    void *item = items[i];
    last = keys[i > 0 ? i - 1 : 0] / 3 > keys[i] / 3 ? item : last;
  }
  return last;
}
/* { dg-final { scan-dump esr {^chosen: } last_fall_clamped } } */

int main(void) {
  for (int i = 0; i < N; i++) items[i] = &out[i];
  assert(last_fall(main, N) == (void *)main && last_fall_clamped(main, N) == (void *)main);
  keys[100] = 9;
  assert(last_fall(main, N) == &out[100] && last_fall_clamped(main, N) == &out[101]);
  pick(main, N);
  for (int i = 0; i < N; i++) assert(picked[i] == (i == 100 ? (void *)main : items[i]));
  return 0;
}
