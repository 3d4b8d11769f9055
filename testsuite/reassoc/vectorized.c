/* Loops and reductions vectorize as before, and the vector code is regrouped. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=reassoc -fdump-tree-optimized -fdump-tree-vect-details" } */
/* { dg-flag-sets "-Ofast" } */
#include <assert.h>

__attribute__((noipa)) int integers(int n, const int *a, const int *b, const int *c,
                                    int *restrict out) {
  int total = 0;
  for (int i = 0; i < n; i++) {
    out[i] = a[i] + c[i] + b[i];
    total = total + a[i] + b[i];
  }
  return total;
}

__attribute__((noipa)) void reals(int n, const float *a, const float *b, const float *c,
                                  const float *d, float *restrict x, float *restrict y) {
  for (int i = 0; i < n; i++) {
    x[i] = a[i] + b[i] + c[i] + d[i];
    y[i] = b[i] + d[i] + y[i];
  }
}

enum { N = 21 };

int main(void) {
  static int a[N], b[N], c[N], out[N];
  static float p[N], q[N], x[N], y[N];
  for (int i = 0; i < N; i++) {
    a[i] = i, b[i] = 2 * i, c[i] = 100;
    p[i] = (float)i, q[i] = 7;
  }
  assert(integers(N, a, b, c, out) == 630 && out[5] == 115 && out[20] == 160);
  reals(N, p, q, q, p, x, y);
  assert(x[3] == 20 && y[3] == 10 && x[20] == 54 && y[20] == 27);
  return 0;
}

/* { dg-final { scan-dump vect {vectorized 1 loops} integers } } */
/* { dg-final { scan-dump vect {vectorized 1 loops} reals } } */
/* { dg-final { scan-dump reassoc {in vector.*\n(?:  .*\n)*  regrouped} integers } } */
/* { dg-final { scan-dump reassoc {in vector.*\n(?:  .*\n)*  regrouped} reals } } */
