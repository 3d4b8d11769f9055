/* A value that lies past presr-visits gets a remark, and one that never comes back does not. */
/* { dg-do compile } */
/* { dg-options "-fplugin-arg-redelim-only=presr -fno-predictive-commoning -fno-tree-vectorize" } */

void far_load(const int *restrict a, int *restrict b, long n) {
  for (long i = 0; i < n; i++) b[i] = a[i] * a[i + 40];
}

void far_load_downward(const int *restrict a, int *restrict b, long n) {
  for (long i = n; i > 0; i -= 2) b[i] = a[i] * a[i + 40];
}

void never_again(const int *restrict a, int *restrict b, long n) {
  for (long i = 0; i < n; i += 2) b[i] = a[i] * a[i + 41];
}

/* { dg-final { scan-remark-times {what lies past -fplugin-arg-redelim-presr-visits=3} 2 } } */
/* { dg-final { scan-remark-not {far-remark.c:13:} } } */
