/* Values resumed from the row or plane before, where the loop around the nest is not described. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=16384 -ffp-contract=off" } */
/* { dg-flag-sets "-O2 -ftree-vectorize -fvect-cost-model=very-cheap" "-O3 -march=x86-64-v3" } */
#include <errno.h>
#include <math.h>

#include "support/trials.h"

#define EVERYWHERE                                                                                 \
  for (int y = 0; y < h; y++)                                                                      \
    for (int x = 0; x < w; x++)
#define ROWS for (int y = 1; y < h - 1; y++)
#define COLUMNS for (int x = 1; x < w - 1; x++)
#define ON_BORDER (x == 0 || y == 0 || x == w - 1 || y == h - 1)
#define STAR(F) (F(-1, 0) + F(0, -1) + F(0, 0) + F(0, 1) + F(1, 0))
#define FLAT(j, i) (1 / a[(y + (j)) * w + x + (i)])
#define POINTED(j, i) (1 / a[y + (j)][x + (i)])
#define COUNTED(j, i) counted(a[y + (j)][x + (i)])

KERNEL void pointers(int h, int w, float *const *a, float *const *b) {
  ROWS COLUMNS b[y][x] = STAR(POINTED);
}
/* { dg-final { scan-dump esr {^chosen: .*resumed rows} pointers } } */
/* { dg-final { scan-dump esr {^  divisions: 5 -> 1$} pointers } } */

KERNEL void counting(int h, int w, float *const *a, float *const *b) {
  ROWS COLUMNS b[y][x] = COUNTED(-1, 0) + COUNTED(0, 0) + COUNTED(1, 0);
}

KERNEL void bordered(int h, int w, const float *a, float *b) {
  EVERYWHERE {
    if (ON_BORDER) {
      b[y * w + x] = a[y * w + x];
      continue;
    }
    b[y * w + x] = STAR(FLAT);
  }
}
/* { dg-final { scan-dump esr {^chosen: .*resumed rows} bordered } } */

/* The first and last rows repeat, so their addresses do not follow. */
KERNEL void clamped(int h, int w, const double *a, double *b) {
  for (int y = 0; y < h; y++) {
    const double *up = a + (y ? y - 1 : 0) * w, *at = a + y * w,
                 *down = a + (y + 1 < h ? y + 1 : y) * w;
    COLUMNS b[y * w + x] = up[x - 1] / at[x] - at[x] / down[x + 1];
  }
}
/* { dg-final { scan-dump esr {^chosen: .*resumed rows} clamped } } */

KERNEL void skipping(int h, int w, const int *wanted, const float *a, float *b) {
  ROWS if (wanted[y] > 4) COLUMNS b[y * w + x] = STAR(FLAT);
}
/* { dg-final { scan-dump esr {^chosen: .*resumed rows} skipping } } */

KERNEL void ragged(int h, int w, const float *a, float *b) {
  ROWS for (int x = 1 + (y % 5 == 0); x < w - 1 - (y % 7 == 0); x++) b[y * w + x] = STAR(FLAT);
}
/* { dg-final { scan-dump esr {^chosen: .*resumed rows} ragged } } */

KERNEL double ordered(int h, int w, const double *a) {
  double sum = 0;
  ROWS COLUMNS sum += STAR(FLAT);
  return sum;
}
/* { dg-final { scan-dump esr {^chosen: .*resumed rows} ordered } } */

#define AT(k, j, i) a[((z + (k)) * h + y + (j)) * w + x + (i)]
#define FACE(k, j, i) (AT(k, j, i) / AT(0, 0, 0) - AT(0, 0, 0) / AT(-(k), -(j), -(i)))
KERNEL void planes(int d, int h, int w, const double *a, double *b) {
  for (int z = 1; z < d - 1; z++)
    ROWS COLUMNS b[(z * h + y) * w + x] = FACE(1, 0, 0) + FACE(0, 1, 0) + FACE(0, 0, 1);
}
/* { dg-final { scan-dump esr {^chosen: .*resumed planes} planes } } */
/* { dg-final { scan-dump esr {^  divisions: 6 -> 3$} planes } } */

KERNEL void deep(int d, int h, int w, const float *a, float *b) {
  for (int z = 1; z < d - 1; z++)
    ROWS COLUMNS b[(z * h + y) * w + x] +=
        1 / AT(-1, 1, -1) + 1 / AT(0, 1, 0) + 1 / AT(0, 1, 1) + 1 / AT(1, 1, 1);
}
/* { dg-final { scan-dump esr {^  divisions: 4 -> 1$} deep } } */

/* The rest must not be resumed. */
KERNEL void weighted(int h, int w, const float *weights, float *const *a, float *const *b) {
  ROWS COLUMNS b[y][x] = weights[y] / a[y - 1][x] + weights[y] / a[y][x] + weights[y] / a[y][x - 1];
}
/* { dg-final { scan-dump-not esr {^chosen: .*resumed} weighted } } */

KERNEL void store_between(int h, int w, float *const *a, float *const *b, float *c) {
  ROWS {
    COLUMNS b[y][x] = STAR(POINTED);
    c[y * w + w / 2] += 1;
  }
}
/* { dg-final { scan-dump-not esr {^chosen: .*resumed} store_between } } */
/* { dg-final { scan-remark {not reused from one row to the next: a store between them} } } */

KERNEL void bump(float *place) { *place += 1; }
KERNEL void call_between(int h, int w, float *const *a, float *const *b) {
  ROWS {
    COLUMNS b[y][x] = STAR(POINTED);
    bump(&a[y][w / 2]);
  }
}
/* { dg-final { scan-dump-not esr {^chosen: .*resumed} call_between } } */

KERNEL void wild_border(int h, int w, float *a, float *b) {
  EVERYWHERE {
    if (ON_BORDER)
      a[y * w + w / 2] += 1;
    else
      b[y * w + x] = STAR(FLAT);
  }
}
/* { dg-final { scan-dump-not esr {^chosen: .*resumed} wild_border } } */

KERNEL void errno_between(int h, int w, float *const *a, float *const *b) {
  ROWS {
    errno = 0;
    COLUMNS b[y][x] = sqrtf(a[y - 1][x]) + sqrtf(a[y][x]) + sqrtf(a[y][x - 1]);
  }
}
/* { dg-final { scan-dump-not esr {^chosen: .*resumed} errno_between } } */

/* The middle row is not read, so the checks do not keep the stores off it. */
KERNEL void gap(int h, int w, float *const *a, float *const *b) {
  ROWS COLUMNS b[y][x] = POINTED(-1, 0) + POINTED(1, 0) + POINTED(1, 1) + a[y][0];
}
/* { dg-final { scan-dump-not esr {^chosen: .*resumed} gap } } */

/* The pragma lets a row overwrite what it has read, so the checks must stay. */
KERNEL void promised(int h, int w, float *const *a, float *const *b) {
  ROWS {
#pragma GCC ivdep
    COLUMNS b[y][x] = POINTED(0, 0) + POINTED(1, 0) + POINTED(1, 1);
  }
}
/* { dg-final { scan-dump esr {^  w-2 columns; 0 assumptions and 2 overlap checks} promised } } */

enum { TALLEST = 18 };

/* Row Y of the result is row Y + SHIFT of DATA; with MIXED, every third is its first. */
PLAIN static float **rows_of(int slot, float *data, int h, int w, int shift, int mixed) {
  static float *rows[2][TALLEST];
  for (int y = 0; y < h; y++)
    rows[slot][y] = data + (mixed && y % 3 == 2 ? 0 : (y + shift) % h * w);
  return rows[slot];
}

PLAIN static void try_overlaps(int h, int w) {
  for (int shift = 0; shift < 4 && h; shift++) {
    float *data = floats(h * w);
    pointers(h, w, rows_of(0, data, h, w, 0, 0), rows_of(1, data, h, w, shift, 0));
    gap(h, w, rows_of(0, data, h, w, 0, 0), rows_of(1, data, h, w, shift, 0));
    promised(h, w, rows_of(0, data, h, w, 0, 0), rows_of(1, data, h, w, shift, 0));
    float *flat = floats((h + shift) * w + 1);
    bordered(h, w, flat, flat + shift * w + 1);
  }
}

/* The output's left border falls on the last element that the row before has read. */
PLAIN static void try_border_overlap(int h, int w) {
  float *data = floats((h + 2) * w);
  if (w > 2) bordered(h, w, data, data + 2 * w - 2);
}

#define POINTERS rows_of(0, floats(h *w), h, w, 0, 0), rows_of(1, floats(h *w), h, w, 0, 0)

int main(void) {
  TRIALS(pointers(h, w, POINTERS))
  TRIALS(
      pointers(h, w, rows_of(0, floats(h * w), h, w, 1, 1), rows_of(1, floats(h * w), h, w, 0, 1)))
  TRIALS(try_overlaps(h, w))
  TRIALS(try_border_overlap(h, w))
  TRIALS(bordered(h, w, floats(h * w), floats(h * w)))
  TRIALS(clamped(h, w, doubles(h * w), doubles(h * w)))
  TRIALS(skipping(h, w, ints(h), floats(h * w), floats(h * w)))
  TRIALS(ragged(h, w, floats(h * w), floats(h * w)))
  TRIALS(record_number(ordered(h, w, doubles(h * w))))
  TRIALS(planes(5, h, w, doubles(5 * h * w), doubles(5 * h * w)))
  TRIALS(deep(7, h, w, floats(7 * h * w), floats(7 * h * w)))
  TRIALS(weighted(h, w, floats(h), POINTERS))
  TRIALS(float *a = floats(h * w); if (w) store_between(h, w, rows_of(0, a, h, w, 0, 0),
                                                        rows_of(1, floats(h * w), h, w, 0, 0), a))
  TRIALS(if (w) call_between(h, w, POINTERS))
  TRIALS(wild_border(h, w, floats(h * w), floats(h * w)))
  TRIALS(errno_between(h, w, POINTERS))

  /* Each of the 16 rows is evaluated once, in whole vectors. */
  int h = 16, w = 66;
  counting(h, w, POINTERS);

#if __has_attribute(redelim)
  EXPECT(take_calls() == 16 * 64);
#endif
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
