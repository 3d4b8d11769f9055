/* What a place holds, and as which type, may change while a nest runs. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=4096" } */
/* { dg-flag-sets "-O2" "-O3 -fplugin-arg-redelim-esr-carrier=rows" } */
#include "support/trials.h"

#define PAIR(i) (1 / a[(i)-1] + 1 / a[i])

/* The row stores what its last column has left in a local array. */
KERNEL void left_by_last_column(int h, int w, const float *a, float *restrict b,
                                float *restrict last) {
  for (int y = 1; y < h; y++) {
    float terms[20];
    int x = 1;
    do {
      for (int k = 0; k < 20; k++) terms[k] = 1 / a[(y - k % 2) * w + x - k / 10];
      b[y * w + x] = terms[0] + terms[1] + terms[10] + terms[11];
    } while (++x < w);
    last[y] = terms[2];
  }
}
/* { dg-final { scan-dump esr {around it: refused: a value from its last} left_by_last_column } } */

/* The version that fills the array leaves it for the one that does not. */
KERNEL void left_by_other_version(int h, int w, const int *changes, const float *a,
                                  float *restrict b) {
  float terms[20];
  for (int y = 0; y < h; y++) {
    int is_new = y == 0 || changes[y] > 6;
    for (int x = 1; x < w; x++) {
      if (is_new)
        for (int k = 0; k < 20; k++) terms[k] = 1 / a[y * w + x - k % 2];
      float sum = PAIR(y * w + x);
      for (int k = 0; k < 20; k += 5) sum += terms[k];
      b[y * w + x] = sum;
    }
  }
}
/* { dg-final { scan-dump-times esr {^chosen: } 1 left_by_other_version } } */

/* Each row begins with an integer, which its results overwrite before a second tile could read it.
 */
KERNEL void retyped_row(int h, int w, const float *a, void *b) {
  for (int y = 1; y < h; y++) {
    int bias = ((int *)b)[y * w + 1];
    for (int x = 1; x < w; x++)
      ((float *)b)[y * w + x] = bias + (PAIR(y * w + x) + 1 / a[y * w + x - w]);
  }
}
/* { dg-final { scan-dump esr {^chosen: } retyped_row } } */

struct tagged {
  float value;
  int tag;
};

struct point {
  float value, other;
};

/* The first access never happens, so its type says nothing of the second. */
KERNEL void either_record(int w, const void *record, const float *restrict a, struct point *b) {
  for (int x = 1; x < w; x++) {
    float sum = PAIR(x);
    if (a[x] > 20) sum *= ((const struct tagged *)record)->value;
    if (a[x - 1] < 20) sum += ((const struct point *)record)->value;
    b[x].value = sum;
  }
}
/* { dg-final { scan-dump esr {^chosen: } either_record } } */

int main(void) {
  TRIALS(if (w > 1) left_by_last_column(h, w, floats(h * w), floats(h * w), floats(h)));
  TRIALS(if (w > 1) left_by_other_version(h, w, ints(h), floats(h * w), floats(h * w)));
  TRIALS(if (w > 1) retyped_row(h, w, floats(h * w), ints(h * w)));
  TRIALS(struct point *b = (struct point *)floats(2 * w + 2);
         either_record(w, b + w / 2, floats(w), b));
}
/* { dg-final { same-output-as-gcc } } */
