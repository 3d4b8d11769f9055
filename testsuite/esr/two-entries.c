/* A loop whose header is entered from two places is refused before it is described at all. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr" } */
#include <assert.h>

static volatile int ticks;

__attribute__((noipa)) void sums(int n, int *restrict out, const int *in) {
  for (int k = 0; k < n; k++) {
    if (in[k] > 2) break;
    ticks++;
  }
  for (int i = 0; i < n; i++) out[i] = in[i] + in[i + 1];
}

int main(void) {
  int in[] = {1, 2, 3, 4, 5}, out[4] = {0};
  sums(4, out, in);
  assert(out[0] == 3 && out[3] == 9 && ticks == 2);
  return 0;
}
