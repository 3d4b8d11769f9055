/* Regrouping signed additions creates an overflow that the source order avoids. */
/* { dg-do run } */
/* { dg-options "-ftrapv" } */
/* { dg-flag-sets "-O2" "-O3" "-O2 -fplugin-arg-redelim-force" "-O3 -fplugin-arg-redelim-force" } */
#include <limits.h>
#include <stdlib.h>
#define NOIPA __attribute__((noipa))

NOIPA void f(int *restrict out, const int *a, const int *b, int n) {
  /* Tempting common subexpression: a[i] + a[i + 1].  */
  for (int i = 0; i < n; i++)
    out[i] = a[i] + b[i] + a[i + 1] + b[i + 1] + a[i + 2] + b[i + 2] + a[i + 3];
}

int main(void) {
  int a[7], b[7], out[4];
  for (int i = 0; i < 7; i++) {
    a[i] = INT_MAX - 10;
    b[i] = -a[i] + 1;
  }
  f(out, a, b, 4);
  if (out[0] != INT_MAX - 7 || out[3] != INT_MAX - 7) abort();
  return 0;
}
