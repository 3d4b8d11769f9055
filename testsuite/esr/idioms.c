/* Powers, divisions by an invariant, conditional sums, local tables and skipped taps are read for
   what they are, as far as the flags allow. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-O2 -fmath-errno" "-Ofast -march=x86-64-v3" } */
#include <math.h>

#include "support/trials.h"

#define INTERIOR                                                                                   \
  for (int y = 2; y < h - 2; y++)                                                                  \
    for (int x = 2; x < w - 2; x++)
#define WINDOW                                                                                     \
  for (int v = -2; v <= 2; v++)                                                                    \
    for (int u = -2; u <= 2; u++)
#define A(v, u) a[(y + (v)) * w + x + (u)]
#define B b[y * w + x]
#define REALS int h, int w, const double *a, double *b
#define WHOLES int h, int w, const int *a, int *b

KERNEL void squares(REALS) { INTERIOR B = pow(A(0, 0), 2) + pow(A(0, 1), 2) + pow(A(1, 0), 2); }
/* { dg-final { scan-dump esr {^chosen: } squares } } */
/* { dg-final { scan-dump-not esr {calls of pow} squares } } */

KERNEL void fifths(REALS) { INTERIOR B = pow(A(0, 0), 5) - pow(A(0, 1), 5); }
/* { dg-final { with-flags -Ofast { scan-dump-not esr {calls of pow} fifths } } } */
/* { dg-final { with-flags -fmath-errno { scan-dump esr {calls of pow: 2 -> 1} fifths } } } */

#define SQUARE(x) ((x) * (x) + zero)
KERNEL void halves(REALS, double zero) {
  INTERIOR B = pow(SQUARE(A(0, 0)), 1.5) - pow(SQUARE(A(0, 1)), 1.5);
}
/* { dg-final { with-flags -Ofast { scan-dump esr {calls of SQRT: 2 -> 1} halves } } } */
/* { dg-final { with-flags -fmath-errno { scan-dump esr {calls of pow: 2 -> 1} halves } } } */

KERNEL void spacing(REALS, double step) { INTERIOR B = A(0, 0) / step * (A(0, 1) / step + 1); }
/* { dg-final { with-flags -Ofast { scan-dump-not esr {divisions} spacing } } } */
/* { dg-final { with-flags -fmath-errno { scan-dump esr {divisions: 2 -> 1} spacing } } } */

KERNEL void census(WHOLES) {
  INTERIOR {
    int sum = 0;
    WINDOW if (A(v, u) > 6) sum += A(v, u);
    B = sum;
  }
}
/* { dg-final { scan-dump esr {^  additions: 2\d -> \d(\.\d+)?$} census } } */

KERNEL void all_set(WHOLES) {
  INTERIOR {
    int all = 1;
    WINDOW if (A(v, u) < 2) all = 0;
    B = all;
  }
}
/* { dg-final { scan-dump esr {^  bitwise operations: \d\d -> \d$} all_set } } */

/* The sum stays a negative zero. */
KERNEL __attribute__((optimize("signed-zeros", "no-trapping-math"))) void nothing_added(REALS) {
  double sum = -0.0;
  INTERIOR if (A(0, 0) * 3 > A(0, 1) * 3 + 99) sum += A(0, 0);
  b[0] = sum;
}
/* { dg-final { scan-dump esr {^chosen: } nothing_added } } */

KERNEL void local_mask(WHOLES) {
  int mask[5][5] = {
      {1, 4, 6, 4, 1}, {4, 16, 24, 16, 4}, {6, 24, 36, 24, 6}, {4, 16, 24, 16, 4}, {1, 4, 6, 4, 1}};
  INTERIOR {
    int sum = 0;
    WINDOW sum += mask[v + 2][u + 2] * A(v, u);
    B = sum;
  }
}
/* { dg-final { on-target x86_64-* { scan-dump esr {^  additions: 24 -> 8$} local_mask } } } */

KERNEL void after_another(WHOLES) {
  int mask[5] = {1, 2, 3, 2, 1};
  for (int pass = 0; pass < 2; pass++) {
    INTERIOR {
      int sum = 0;
      WINDOW sum += mask[u + 2] * A(v, u);
      B = sum;
    }
    INTERIOR B += 99 / A(0, 0) + 99 / A(0, 1);
    INTERIOR {
      int sum = 0;
      WINDOW sum += mask[v + 2] * A(v, u);
      B ^= sum;
    }
  }
}
/* { dg-final { scan-dump-times esr {^chosen: } 3 after_another } } */

KERNEL void changing_mask(WHOLES) {
  int mask[5][5] = {{1, 1, 1, 1, 1}, {1, 1, 1, 1, 1}};
  if (w % 2) mask[1][1] = 7;
  for (int y = 2; y < h - 2; y++) {
    for (int x = 2; x < w - 2; x++) {
      int sum = 0;
      WINDOW sum += mask[v + 2][u + 2] * A(v, u);
      B = sum;
    }
    mask[y % 5][3]++;
  }
}
/* { dg-final { scan-dump esr {^chosen: } changing_mask } } */

KERNEL void neighbours(WHOLES) {
  int offsets[8] = {-w - 1, -w, -w + 1, -1, 1, w - 1, w, w + 1};
  INTERIOR {
    int sum = 0;
    for (int k = 0; k < 8; k++) sum += 99 / a[y * w + x + offsets[k]];
    B = sum;
  }
}
/* { dg-final { scan-dump esr {^  divisions: 8 -> 1$} neighbours } } */

KERNEL void skipped_taps(WHOLES) {
  for (int y = 0; y < h; y++)
    for (int x = 0; x < w; x++) {
      int sum = 0, count = 0;
      for (int v = -1; v <= 1; v++)
        for (int u = -1; u <= 1; u++) {
          if (y + v < 0 || y + v >= h || x + u < 0 || x + u >= w) continue;
          sum += A(v, u);
          count++;
        }
      B = sum / count;
    }
}
/* { dg-final { scan-dump esr {^chosen: } skipped_taps } } */

#define TRY(kernel, make, ...) TRIALS(kernel(h, w, make(h *w), make(h *w + 1), ##__VA_ARGS__))

int main(void) {
  TRY(squares, doubles)
  TRY(fifths, doubles)
  TRY(halves, doubles, 0)
  TRY(spacing, doubles, 4)
  TRY(census, ints)
  TRY(all_set, ints)
  TRY(nothing_added, doubles)
  TRY(local_mask, ints)
  TRY(after_another, ints)
  TRY(changing_mask, ints)
  TRY(neighbours, ints)
  TRY(skipped_taps, ints)
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
