/* Name partitions of loads: any constant distance and stride, in every kind of counted loop. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=4096" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=strips" } */
#include "support/trials.h"

#define ARRAYS const float *restrict a, float *restrict b

KERNEL void neighbours(int n, ARRAYS) {
  for (int i = 1; i < n - 1; i++) b[i] = a[i - 1] * a[i] - a[i + 1];
}
/* { dg-final { with-flags scalars { scan-dump esr {loads: 3 -> 1$} neighbours } } } */

KERNEL void far_apart(int n, ARRAYS) {
  for (int i = 0; i < n - 7; i++) b[i] = 1 / a[i] - 1 / a[i + 7];
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} far_apart } } */
/* { dg-final { with-flags scalars { scan-dump esr {kept in 8 temporaries} far_apart } } } */

KERNEL void stride_three(int n, ARRAYS) {
  for (int i = 0; i < n - 6; i += 3) b[i] = 1 / a[i] - 1 / a[i + 6];
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} stride_three } } */

/* Even elements never meet odd ones. */
KERNEL void never_the_same(int n, ARRAYS) {
  for (int i = 0; i < n - 1; i += 2) b[i] = 1 / a[i] - 1 / a[i + 1];
}
/* { dg-final { scan-dump-not esr {^chosen: } never_the_same } } */

KERNEL void variable_stride(int n, long stride, ARRAYS) {
  for (int i = 1; i < n; i++) b[i] = 1 / a[i * stride] - 1 / a[(i - 1) * stride];
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} variable_stride } } */

KERNEL void downward(int n, ARRAYS) {
  for (int i = n - 1; i >= 2; i--) b[i] = 1 / a[i] - 1 / a[i - 2];
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} downward } } */

KERNEL void opposite_ways(int n, ARRAYS) {
  for (int i = 1; i < n; i++) b[n - i] = 1 / a[i] - 1 / a[i - 1];
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} opposite_ways } } */

KERNEL void pointers(const float *end, const float *a, float *b) {
  for (; a != end; a++) *b++ = 1 / a[0] - 1 / a[1];
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} pointers } } */

KERNEL void countdown(size_t n, ARRAYS) {
  while (n--) {
    *b++ = 1 / a[0] - 1 / a[1];
    a++;
  }
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} countdown } } */

KERNEL int tested_last(int n, ARRAYS) {
  int i = 0;
  do b[i] = 1 / a[i] - 1 / a[i + 1];
  while (++i < n);
  return i;
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} tested_last } } */

struct sample {
  float time, value, slope;
};

KERNEL void fields(int n, struct sample *s) {
  for (int i = 1; i < n; i++) s[i].slope = s[i].value / s[i].time - s[i - 1].value / s[i - 1].time;
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} fields } } */

int main(void) {
  TRIALS(neighbours(w, floats(w), floats(w)))
  TRIALS(far_apart(w, floats(w), floats(w)))
  TRIALS(stride_three(w, floats(w), floats(w)))
  TRIALS(never_the_same(w, floats(w), floats(w)))
  TRIALS(variable_stride(w, h, floats((w - 1) * h + 1), floats(w)))
  TRIALS(variable_stride(w, -2, floats(2 * w + 1) + 2 * w, floats(w)))
  TRIALS(downward(w, floats(w), floats(w)))
  TRIALS(opposite_ways(w, floats(w), floats(w)))
  TRIALS(float *a = floats(w ? w + 1 : 0); pointers(a + w, a, floats(w)))
  TRIALS(countdown(w, floats(w ? w + 1 : 0), floats(w)))
  TRIALS(record_number(tested_last(w, floats(w + 2), floats(w + 1))))
  TRIALS(fields(w, (struct sample *)floats(3 * w)))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
