/* An element of a string literal is a load like any other, to every pass. */
/* { dg-do run } */
/* { dg-flag-sets "-O2" "-O2 -fplugin-arg-redelim-force" } */
#include <assert.h>

volatile int sink;

__attribute__((noipa)) int weigh(long n, const char *wanted) {
  int sum = 0;
  for (long i = 1; i < n; i++) {
    if (wanted[i]) sum += "12345678"[i];
    sum += "12345678"[i - 1];
    sink = 3;
  }
  return sum;
}

__attribute__((noipa)) int share(int n, const char *wanted, int *out, int i, int total) {
  for (int j = 0; j < n; j++)
    if (wanted[j]) out[j] = total / "\1\2\3\4"[i + 1];
  return out[0];
}

int main(void) {
  int out[3];
  assert(weigh(3, "\0\0\1") == '1' + '2' + '3');
  assert(share(3, "\1\0\1", out, 1, 12) == 4 && out[2] == 4);
  return 0;
}

/* { dg-final { scan-dump spre {reuses .* / } share } } */
