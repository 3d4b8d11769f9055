/* A factor that is set only when it is used has the range of its one assignment. On the other
   paths it may be anything, so no test may come to depend on it. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=osr -fplugin-arg-redelim-force -w" } */
/* { dg-additional-options "-fno-thread-jumps -fno-ivopts" } */
#include <assert.h>

static int trips;

__attribute__((noipa)) static int note(int value) { return trips++, value; }

__attribute__((noipa)) static void run(int sets, const int *uses, int x, unsigned char n) {
  int factor;
  if (sets) factor = (note(x) & 7) + 1;
  int end = n + 1;
  for (int i = 0; i < end; i++) note(*uses ? i * factor : 0);
}

int main(void) {
  const int no = 0;
  run(0, &no, 0, 9);
  assert(trips == 10);
  return 0;
}

/* { dg-final { scan-dump osr {Reduce: \S+ \* factor} } } */
/* { dg-final { scan-dump-not osr {Test replaced} } } */
