/* Copying the header of an outer loop makes that of an inner one the header of both. The inner
   loop's bound on its iterations does not hold for the two together. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre -fno-tree-pre -fno-ivopts" } */
/* { dg-additional-options "--param max-completely-peel-times=0" } */
#include <assert.h>

__attribute__((noipa, const)) static int f(int x) { return 3 * x; }
__attribute__((noipa)) static int is_odd(int count) { return count % 2; }

int few[3];
static volatile int late;

__attribute__((noipa)) static void run(int x, int n) {
  int sum = 0, count = 0;
  do {
    sum += f(x); /* { dg-remark "is reused" } */
    x++;
    sum += f(x);
    int j = 0;
    do {
      few[j++] = sum;
      if (++count > 20) late++;
    } while (is_odd(count));
  } while (x < n);
}

int main(void) {
  run(0, 30);
  assert(late == 40);
  return 0;
}
