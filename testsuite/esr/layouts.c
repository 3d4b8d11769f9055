/* The ways that C lays out an image, none of them with restrict. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fplugin-arg-redelim-esr-stack=4096 -ffp-contract=off" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=rows" } */
#include "support/trials.h"

#define INTERIOR(type)                                                                             \
  for (type y = 1; y + 1 < h; y++)                                                                 \
    for (type x = 1; x + 1 < w; x++)
#define STENCIL(AT) (1 / AT(y, x - 1) + 1 / AT(y, x + 1) - 1 / AT(y - 1, x) * AT(y + 1, x))
#define FLAT(y, x) a[(y)*w + (x)]
#define GRID(y, x) a[y][x]

KERNEL void flat_int(int h, int w, const float *a, float *b) {
  INTERIOR(int) b[y * w + x] = STENCIL(FLAT);
}
/* { dg-final { scan-dump esr {^chosen: } flat_int } } */
/* { dg-final { with-flags =rows { scan-dump esr {^chosen: .*buffered rows} flat_int } } } */

KERNEL void flat_unsigned(unsigned h, unsigned w, const float *a, float *b) {
  INTERIOR(unsigned) b[y * w + x] = STENCIL(FLAT);
}
/* { dg-final { scan-dump esr {^chosen: } flat_unsigned } } */
/* { dg-final { with-flags =rows { scan-dump esr {^chosen: .*buffered rows} flat_unsigned } } } */

KERNEL void flat_size(size_t h, size_t w, const float *a, float *b) {
  INTERIOR(size_t) b[y * w + x] = STENCIL(FLAT);
}
/* { dg-final { scan-dump esr {^chosen: } flat_size } } */
/* { dg-final { with-flags =rows { scan-dump esr {^chosen: .*buffered rows} flat_size } } } */

KERNEL void moving_rows(int h, int w, const float *a, float *b) {
  for (int y = 1; y < h - 1; y++, a += w) {
    const float *above = a, *here = above + w, *below = here + w;
    for (int x = 1; x < w - 1; x++)
      *b++ = 1 / here[x - 1] + 1 / here[x + 1] - 1 / above[x] * below[x];
  }
}
/* { dg-final { scan-dump esr {^chosen: } moving_rows } } */

KERNEL void row_pointers(int h, int w, float **a, float **b) {
  INTERIOR(int) b[y][x] = STENCIL(GRID);
}
/* { dg-final { scan-dump esr {^chosen: } row_pointers } } */

float source[20][300], target[20][300];
int height, width;
#define GLOBAL(y, x) source[y][x]

KERNEL void globals(void) {
  for (int y = 1; y < height - 1; y++)
    for (int x = 1; x < width - 1; x++) target[y][x] = STENCIL(GLOBAL);
}
/* { dg-final { scan-dump esr {^chosen: } globals } } */

struct cell {
  float density, momentum, change;
};
#define DENSITY(y, x) cells[(y)*w + (x)].density

KERNEL void records(int h, int w, struct cell *cells) {
  INTERIOR(int) cells[y * w + x].change = STENCIL(DENSITY) * cells[y * w + x].momentum;
}
/* { dg-final { scan-dump esr {^chosen: } records } } */

#define CHANNEL(y, x) a[3 * ((y)*w + (x)) + c]

KERNEL void channels(int h, int w, const float *a, float *b) {
  INTERIOR(int) for (int c = 0; c < 3; c++) b[3 * (y * w + x) + c] = STENCIL(CHANNEL);
}
/* { dg-final { scan-dump esr {^chosen: } channels } } */

/* The second channel sees the new value of the first. */
KERNEL void mixed_channels(int h, int w, const float *a, float *b) {
  INTERIOR(int)
  for (int c = 0; c < 3; c++) b[3 * (y * w + x) + c] = STENCIL(CHANNEL) + b[3 * (y * w + x)];
}
/* { dg-final { scan-dump esr {^chosen: } mixed_channels } } */

struct pair {
  float u, v;
};

KERNEL void copied_records(int n, const struct pair *a, struct pair *b) {
  for (int i = 1; i < n; i++) {
    struct pair here = a[i], before = a[i - 1];
    b[i] = (struct pair){here.u / here.v, before.u / before.v};
  }
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} copied_records } } */

struct image {
  int h, w;
  int *pixels;
};
#define PIXEL(y, x) in->pixels[(y)*in->w + (x)]

/* Each store may change the sizes, as far as GCC can tell. */
KERNEL void descriptors(const struct image *in, struct image *out) {
  for (int y = 1; y < in->h; y++)
    for (int x = 1; x < in->w; x++)
      out->pixels[y * in->w + x] = 99 / PIXEL(y, x) - 99 / PIXEL(y, x - 1) + 99 / PIXEL(y - 1, x);
}
/* { dg-final { scan-dump esr {^chosen: } descriptors } } */

KERNEL void dozen(int n, float *a, float *b, float *c, float *d, float *e, float *f, float *g,
                  float *p, float *q, float *r, float *s, float *t) {
  for (int i = 1; i < n; i++) {
    float here = a[i] / b[i], before = a[i - 1] / b[i - 1];
    q[i] = here * c[i] - before * d[i];
    r[i] = here * e[i] - before * f[i];
    s[i] = g[i] + p[i - 1];
    t[i] += here;
  }
}
/* { dg-final { scan-dump esr {divisions: 2 -> 1$} dozen } } */

PLAIN static float **rows_of(int h, int w) {
  static float *tables[2][20];
  float **rows = tables[trial.count], *all = floats(h * w);
  for (int y = 0; y < h; y++) rows[y] = all + (h - 1 - y) * w;
  return rows;
}

PLAIN static void try_globals(int h, int w) {
  height = h;
  width = w < 300 ? w : 300;
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++) source[y][x] = random_bits() % 13 + 1;
  globals();
  record(target, sizeof target);
}

#define FLOATS(count) h, w, floats(count), floats(count)
#define FOUR floats(w), floats(w), floats(w), floats(w)

int main(void) {
  TRIALS(flat_int(FLOATS(h * w)))
  TRIALS(flat_unsigned(FLOATS(h * w)))
  TRIALS(flat_size(FLOATS(h * w)))
  TRIALS(moving_rows(FLOATS(h * w)))
  TRIALS(row_pointers(h, w, rows_of(h, w), rows_of(h, w)))
  TRIALS(try_globals(h, w))
  TRIALS(records(h, w, (struct cell *)floats(3 * h * w)))
  TRIALS(channels(FLOATS(3 * h * w)))
  TRIALS(mixed_channels(FLOATS(3 * h * w)))
  TRIALS(copied_records(w, (void *)floats(2 * w), (void *)floats(2 * w)))
  TRIALS(descriptors(&(struct image){h, w, ints(h * w)}, &(struct image){h, w, ints(h * w)}))
  TRIALS(dozen(w, FOUR, FOUR, FOUR))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
