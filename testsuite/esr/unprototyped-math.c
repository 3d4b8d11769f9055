/* A call with no prototype may have the wrong arguments, which is harmless until it runs.
   GCC only: Clang rejects such calls. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr -ffast-math -w" } */
double pow();

__attribute__((noipa)) void too_few(double *restrict out, const double *in, int n) {
  for (int i = 1; i < n; i++) out[i] = pow(in[i]) + pow(in[i - 1]);
}

__attribute__((noipa)) void integers(double *restrict out, const int *in, int n) {
  for (int i = 1; i < n; i++) out[i] = pow(in[i], 2) + pow(in[i - 1], 2);
}

__attribute__((noipa)) void cast(double *restrict out, const double *in, int n) {
  double (*unary)(double) = (double (*)(double))__builtin_pow;
  for (int i = 1; i < n; i++) out[i] = unary(in[i]) + unary(in[i - 1]);
}

int main(void) {
  too_few(0, 0, 0);
  integers(0, 0, 0);
  cast(0, 0, 0);
  return 0;
}

/* { dg-final { scan-dump esr {pow} too_few } } */
