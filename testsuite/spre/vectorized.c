/* A loop with a conditional invariant that GCC can vectorize is vectorized still. */
/* { dg-do compile { target x86_64-*-* } } */
/* { dg-options "-Ofast -mavx2 -fplugin-arg-redelim-only=spre -fplugin-arg-redelim-force -fdump-tree-vect-details" } */

void scale(int n, float *restrict a, float x, float y) {
  for (int i = 0; i < n; i++)
    if (a[i] > 0) a[i] *= x / y;
}

/* { dg-final { scan-dump vect {vectorized 1 loops} } } */
/* { dg-final { scan-assembler {vmulps.*ymm} } } */
