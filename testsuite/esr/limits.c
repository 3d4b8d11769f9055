/* A loop past one of the limits is left as it was, and the dump says which. */
/* { dg-do compile } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
#define KERNEL __attribute__((noipa))
#define LOOP for (long i = 1; i < n; i++)
#define PAIR (a[i] * a[i - 1])
#define FOUR(step, k) step(4 * (k)) step(4 * (k) + 1) step(4 * (k) + 2) step(4 * (k) + 3)

KERNEL void many_statements(long n, const float *a, float *b) {
  LOOP {
    float x = PAIR;
    for (int j = 0; j < 30; j++)
      for (int k = 0; k < 30; k++)
        for (int m = 0; m < 30; m++) x = a[i] * (float)(j + k + m);
    b[i] = x + PAIR;
  }
}
/* { dg-final { scan-dump esr {refused: .*it is too large; raise -fplugin-arg-redelim-esr-statements} many_statements } } */
/* { dg-final { scan-dump-not esr {^chosen: } many_statements } } */

KERNEL void long_expression(long n, const float *a, float *b) {
  LOOP {
    float x = PAIR;
    for (int j = 0; j < 30; j++)
      for (int k = 0; k < 30; k++) x = (x * x + 1) / 3;
    b[i] = x;
  }
}
/* { dg-final { scan-dump esr {refused: .*an expression in it is too long} long_expression } } */
/* { dg-final { scan-dump-not esr {^chosen: } long_expression } } */

KERNEL void many_arrays(long n, const float *a, const float *const *c, float *b) {
  LOOP {
    float x = PAIR;
    for (int j = 0; j < 16; j++)
      for (int k = 0; k < 16; k++) x += c[16 * j + k][i];
    b[i] = x;
  }
}
/* { dg-final { scan-dump esr {refused: .*it touches too many arrays} many_arrays } } */
/* { dg-final { scan-dump-not esr {^chosen: } many_arrays } } */

KERNEL void many_overlaps(long n, const float *a, float *const *b) {
  LOOP for (int k = 0; k < 25; k++) b[k][i] = PAIR;
}
/* { dg-final { scan-dump esr {refused: .*too many of its arrays may overlap; declare them restrict} many_overlaps } } */
/* { dg-final { scan-dump-not esr {^chosen: } many_overlaps } } */

#define NEST(k)                                                                                    \
  if (x != (k) * (k)) {                                                                            \
    x = x * 3 + (k);
#define CLOSE(k)                                                                                   \
  x ^= (k);                                                                                        \
  }
#define SIXTEEN(step, k)                                                                           \
  FOUR(step, 4 * (k)) FOUR(step, 4 * (k) + 1) FOUR(step, 4 * (k) + 2) FOUR(step, 4 * (k) + 3)
#define FORTY_EIGHT(step) SIXTEEN(step, 0) SIXTEEN(step, 1) SIXTEEN(step, 2)

KERNEL void deep_branches(long n, const unsigned *a, unsigned *b) {
  LOOP {
    unsigned x = PAIR;
    FORTY_EIGHT(NEST) FORTY_EIGHT(CLOSE) b[i] = x;
  }
}
/* { dg-final { scan-dump esr {refused: .*its branches nest too deeply} deep_branches } } */
/* { dg-final { scan-dump-not esr {^chosen: } deep_branches } } */

#define ARM(k) (x *= x + 1) == (k) ? x + a[i]:

KERNEL void many_arms(long n, const unsigned *a, unsigned *b) {
  LOOP {
    unsigned x = PAIR;
    b[i] = SIXTEEN(ARM, 0) 0;
  }
}

/* { dg-final { scan-dump esr {refused: .*too many of its branches meet} many_arms } } */
/* { dg-final { scan-dump-not esr {^chosen: } many_arms } } */