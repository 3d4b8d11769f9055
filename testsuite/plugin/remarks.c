/* Remarks use the source's words, say each thing once, and leave out the compiler's own code. */
/* { dg-options "-fplugin-arg-redelim-only=pre,presr" } */
/* { dg-flag-sets "-O2" "-O3" } */
#include <math.h>

/* GCC's PRE carries the elements in temporaries of its own. */
void carried(int n, const double *restrict a, double *restrict b) {
  for (int i = 1; i < n; i++)
    b[i] = sin(a[i - 1]) + sin(a[i]); /* { dg-remark "sin.a.i - 1.. is reused" } */
}

/* The subscripts have been flattened. */
void rows(int n, int d[n][n], const char *same) {
  for (int i = 0; i < n; i++)
    for (int j = 1; j < n; j++)
      d[i][j] = same[j] ? d[i][j - 1] * 3 : 1; /* { dg-remark ": d.i..j - 1. is reused" } */
}

/* The two calls have become one that has no location. */
void paired(int n, const double *restrict a, double *restrict b) {
  for (int i = 1; i < n; i++) {
    double last = sin(a[i - 1]) * cos(a[i - 1]); /* { dg-remark "(sin|cos).a.i - 1.. is reused" } */
    b[i] = last + sin(a[i]) * cos(a[i]);
  }
}

static inline void run(int n, int *length, const char *same) {
  for (int i = 1; i < n; i++) length[i] = same[i] ? length[i - 1] * 3 + 1 : 0;
}

void twice(int n, int *first, int *second, const char *same) {
  run(n, first, same);
  run(n, second, same);
}

/* { dg-final { scan-remark-times {length.i - 1. is reused} 1 } } */
/* { dg-final { scan-dump-times presr {length.i - 1. is reused} 2 twice } } */
/* { dg-final { scan-remark-not {: redelim.*(_lsm|tmp|vect|cexpi|sizetype|_\d)} } } */
