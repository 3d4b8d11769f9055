/* The checks on entry see memory as it is before the first store. They do not load or divide on the
   strength of a value that the store may replace. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-additional-options "-fno-trapping-math" } */
#define KERNEL __attribute__((noipa)) void
#define PAIR(i) (a[i] / 3 + a[(i)-1] / 3)

enum { N = 100 };
double in[2 * N], out[2 * N], two = 2, *pointers[N];
int seen, numbers[N];

KERNEL stored_by_name(const int *divisor, int n, const double *a, double *b) {
  for (int i = 1; i < n; i++) {
    seen |= i;
    b[i] = PAIR(i + 8 / *divisor);
  }
}
/* { dg-final { scan-dump esr {its stores may change} stored_by_name } } */

KERNEL real_behind_pointer(double **weight, int n, const double *a, double *b) {
  for (int i = 1; i < n; i++) {
    pointers[i] = &two;
    if (**weight < 0) __builtin_abort();
    b[i] = PAIR(i);
  }
}
/* { dg-final { scan-dump esr {its stores may change} real_behind_pointer } } */

KERNEL behind_flag(const int *flag, const long *shift, int n, const double *a, double *b) {
  for (int i = 1; i < n; i++) {
    numbers[i] = 0;
    b[i] = *flag ? PAIR(i + *shift) : PAIR(i);
  }
}
/* { dg-final { scan-dump esr {its stores may change} behind_flag } } */

KERNEL behind_bound(const int *w, const long *shift, long h, const double *a, double *b) {
  for (long y = 1; y < h; y++) {
    numbers[y] = 0;
    for (long x = 0; x < *w; x++)
      b[y * 40 + x] = 1 / a[y * 40 + x + *shift] + 1 / a[y * 40 - 40 + x + *shift];
  }
}
/* { dg-final { scan-dump esr {its stores may change} behind_bound } } */

KERNEL read_twice(const int *flag, const long *shift, int n, const double *a, double *b) {
  for (int i = 1; i < n; i++) {
    numbers[i] = *flag - 1;
    b[i] = *flag ? PAIR(i + *shift) : PAIR(i);
  }
}
/* { dg-final { scan-dump esr {its stores may change} read_twice } } */

/* No store can change this flag. */
KERNEL other_type(const short *flag, const long *shift, int n, const double *a, double *b) {
  for (int i = 1; i < n; i++) {
    numbers[i] = 0;
    b[i] = *flag ? PAIR(i + *shift) : PAIR(i);
  }
}
/* { dg-final { scan-dump-not esr {its stores may change} other_type } } */

int main(void) {
  stored_by_name(&seen, N, in, out);
  real_behind_pointer(&pointers[1], N, in, out);
  numbers[1] = 1;
  behind_flag(&numbers[1], 0, N, in, out);
  numbers[1] = 40;
  behind_bound(&numbers[1], 0, 5, in, out);
  numbers[1] = 1;
  read_twice(&numbers[1], 0, N, in, out);
  return 0;
}
