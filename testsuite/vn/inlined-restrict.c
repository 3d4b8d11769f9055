/* What an inlined function's restrict promises ends with the call, so not on the next trip. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
#include <assert.h>

static inline int step(int *restrict out, const int *restrict in, int reads) {
  *out += 1;
  return reads ? *in : 0;
}

/* IN is read only on trips that write elsewhere. */
__attribute__((noipa)) int trips(int *cells, const int *in, int n) {
  int sum = *in;
  for (int i = 0; i < n; i++) sum += step(&cells[i], in, i != 1);
  return sum;
}

int main(void) {
  int cells[3] = {0, 10, 0};
  assert(trips(cells, &cells[1], 3) == 31);
  return 0;
}

/* { dg-final { scan-dump-not vn {removed load} trips } } */
