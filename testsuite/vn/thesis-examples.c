/* Sumikawa, figures 1.4, 2.5, 2.6, 2.7 and 3.4. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
#include <assert.h>

__attribute__((noipa)) int figure_1_4(const int *a, long i, long *x) {
  *x = a[i];
  return a[i];
}

__attribute__((noipa)) void figure_2_5(int a, volatile int *out) {
  int b = a + 1, c = a + 1;
  *out = b, *out = c;
  int x = b ^ 5, y = c ^ 5;
  int z = x * 5, w = y * 5;
  *out = z, *out = w;
}

int table[4] = {1, 2, 3, 4};

__attribute__((noipa)) int figure_2_6(long i, int branch, long *out) {
  int x = table[i], y = table[i], z = x + 1;
  if (branch) *out = y + 1;
  return z;
}

__attribute__((noipa)) int figure_2_7(long i, int branch, long *out) {
  out[0] = table[i];
  if (branch)
    out[1] = 1;
  else
    out[2] = 2;
  return table[i];
}

__attribute__((noipa)) void figure_3_4(int a, int n, volatile int *out) {
  int i = a + 1, j = a + 1;
  do {
    *out = i;
    *out = j;
    i += 2;
    j += 2;
  } while (i < n);
}

int main(void) {
  long wide[3];
  int out;
  assert(figure_1_4(table, 2, wide) == 3 && wide[0] == 3);
  figure_2_5(1, &out);
  assert(out == 35);
  assert(figure_2_6(1, 1, wide) == 3 && wide[0] == 3);
  assert(figure_2_7(3, 0, wide) == 4 && wide[0] == 4 && wide[2] == 2);
  figure_3_4(0, 8, &out);
  assert(out == 7);
  return 0;
}

/* { dg-final { scan-dump-times vn {removed load} 1 figure_1_4 } } */
/* { dg-final { scan-dump-times vn {removed operation} 3 figure_2_5 } } */
/* { dg-final { scan-dump-times vn {removed (?:load|operation)} 2 figure_2_6 } } */
/* { dg-final { scan-dump-times vn {removed load} 1 figure_2_7 } } */
/* { dg-final { scan-dump-times vn {removed phi} 1 figure_3_4 } } */
/* { dg-final { scan-dump-times vn {removed operation} 2 figure_3_4 } } */
