/* A local array may hand a value from one entry to the next if a guessed size or stride says which
   of its elements are stored. Otherwise its stores are still left out. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
#include "support/trials.h"

KERNEL void by_stride(int w, const long *strides, const float *restrict a, float *restrict b) {
  float last[8];
  for (; *strides; strides++) {
    long s = *strides;
    for (long x = 0; x < w; x++) {
      last[s] = a[x * s];
      b[x] = 1 / a[x * s] + 1 / a[(x + 1) * s] + last[1];
    }
  }
}
/* { dg-final { scan-dump-not esr {^chosen: } by_stride } } */

KERNEL void by_size(int w, const int *sizes, const float *restrict a, float *restrict b) {
  float last[8];
  for (; *sizes; sizes++) {
    int size = *sizes;
    for (int x = 0; x < w; x++) {
      float sum = 0;
      for (int k = 0; k < size; k++) sum += 1 / a[x + k];
      last[size] = sum;
      b[x] = sum + last[3];
    }
  }
}
/* { dg-final { scan-dump-not esr {^chosen: } by_size } } */

KERNEL void whatever_the_stride(int w, long s, const float *restrict a, float *restrict b) {
  float terms[20];
  for (long x = 0; x < w; x++) {
    for (int k = 0; k < 20; k++) terms[k] = 1 / a[(x + k % 2) * s];
    b[x] = terms[0] + terms[1] + terms[19];
  }
}
/* { dg-final { scan-dump-times esr {^chosen: } 2 whatever_the_stride } } */

int main(void) {
  TRIALS(by_stride(w, (long[]){1, 2, 0}, floats(2 * w + 1), floats(w)));
  TRIALS(by_size(w, (int[]){3, 2, 0}, floats(w + 2), floats(w)));
  TRIALS(whatever_the_stride(w, 1 + h % 2, floats(2 * w + 1), floats(w)));
}
/* { dg-final { same-output-as-gcc } } */
