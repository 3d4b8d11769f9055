/* A range that the program promises on the way to a factor's only use becomes the factor's own. On
   the other paths it is false, so no test may come to depend on it. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=osr" } */
/* { dg-flag-sets "-O2" "-fplugin-arg-redelim-force" } */
#include <assert.h>

static int sum;

__attribute__((noipa)) static int promised(const unsigned char *steps, int factor, int uses) {
  int trips = 0;
  for (int i = 0; i < 100;) {
    if (uses) {
      if (factor < 1 || factor > 10) __builtin_unreachable();
      sum += i * factor;
    }
    if (steps[trips++ & 1])
      i += 2;
    else
      i += 3;
  }
  return trips;
}

__attribute__((noipa)) static int computed(const unsigned char *steps, int x, int uses) {
  int trips = 0, factor = (x & 7) + 1;
  for (int i = 0; i < 100;) {
    if (uses) sum += i * factor;
    if (steps[trips++ & 1])
      i += 2;
    else
      i += 3;
  }
  return trips;
}

int main(void) {
  const unsigned char steps[] = {1, 0};
  assert(promised(steps, 0, 0) == 40);
  assert(computed(steps, 0, 0) == 40);
  return sum;
}

/* { dg-final { scan-dump-not osr {Test replaced} promised } } */
/* { dg-final { with-flags force { scan-dump osr {Reduce: \S+ \* factor} promised } } } */
/* { dg-final { with-flags force { scan-dump osr {Test replaced, by range} computed } } } */
