/* A pointer into a local that is kept from an earlier iteration leaves the later ones with no
   mention of the local. It must not then share its stack slot. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre" } */
#include <assert.h>
#include <string.h>

__attribute__((noipa)) void fill(char *p, int byte) { memset(p, byte, 32); }

__attribute__((noipa, const)) char *skip_header(char *p) { return p + 8; }

__attribute__((noipa)) int sum_flagged(const char *flags, int n, long total, long count) {
  int sum = 0;
  for (int i = 0; i < n; i++)
    if (flags[i]) {
      char first[64];
      char *p = skip_header(first + total / count);
      fill(p, 1);
      if (sum) {
        char second[64];
        fill(second, 2);
      }
      sum += p[0];
    }
  return sum;
}

int main(void) {
  assert(sum_flagged("\1\0\1\1", 4, 1, 2) == 3);
  return 0;
}

/* { dg-final { scan-dump spre {reuses t\d+: .* skip_header} sum_flagged } } */
