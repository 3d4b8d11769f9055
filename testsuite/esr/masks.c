/* Elements that are read only under a condition are read throughout, if each page has a witness. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force -fno-trapping-math" } */
/* { dg-flag-sets "-fplugin-arg-redelim-esr-carrier=scalars" "-fplugin-arg-redelim-esr-carrier=rows" "-O3 -march=x86-64-v3 -ffp-contract=off" } */
#include "support/trials.h"

#define INTERIOR                                                                                   \
  for (int y = 1; y < h - 1; y++)                                                                  \
    for (int x = 1; x < w - 1; x++)
#define AT(array, v, u) array[(y + (v)) * w + x + (u)]
#define F(v, u) (1 / AT(a, v, u))
#define STENCIL (F(-1, 0) + F(0, -1) + F(0, 0) + F(0, 1) + F(1, 0))
#define IMAGES int h, int w, const int *mask, const float *a, float *b

KERNEL void masked(IMAGES) { INTERIOR if (AT(mask, 0, 0) > 3) AT(b, 0, 0) = STENCIL; }
/* { dg-final { scan-dump esr {^chosen: } masked } } */
/* { dg-final { with-flags =rows { scan-dump esr {: 4 elements need witnesses} masked } } } */

KERNEL void in_place(IMAGES) { INTERIOR if (AT(mask, 0, 0) > 3) AT(b, 0, 0) += STENCIL; }
/* { dg-final { scan-dump esr {^chosen: } in_place } } */

KERNEL void valid_taps(IMAGES) {
  INTERIOR {
    int sum = 0;
    for (int v = -1; v <= 1; v++)
      for (int u = -1; u <= 1; u++)
        if (AT(mask, v, u) > 3) sum += (int)(99 * F(v, u));
    AT(b, 0, 0) = sum;
  }
}
/* { dg-final { scan-dump esr {^chosen: } valid_taps } } */

/* The second condition reads what the first one guards. */
KERNEL void nested(IMAGES) {
  INTERIOR AT(b, 0, 0) = AT(mask, 0, 0) > 3 && AT(a, 0, 0) > 2 ? STENCIL : 0;
}
/* { dg-final { scan-dump esr {^chosen: } nested } } */

KERNEL void with_border(IMAGES) {
  for (int y = 1; y < h - 1; y++)
    for (int x = 0; x < w; x++)
      AT(b, 0, 0) = x > 0 && x < w - 1 && AT(mask, 0, 0) > 3 ? STENCIL : 1;
}
/* { dg-final { scan-dump esr {^chosen: } with_border } } */

/* The search could not tell in advance which way these conditions go. */
KERNEL void running_condition(IMAGES) {
  int sum = 0;
  INTERIOR if ((sum += AT(mask, 0, 0)) % 4 && AT(mask, 0, 0) > 3) AT(b, 0, 0) = STENCIL;
}
/* { dg-final { scan-dump-not esr {^chosen: } running_condition } } */

KERNEL void changing_condition(IMAGES) {
  INTERIOR AT(b, 0, 0) = AT(b, 0, -1) > 1 && AT(mask, 0, 0) > 3 ? STENCIL : 2;
}
/* { dg-final { scan-dump-not esr {^chosen: } changing_condition } } */

struct grid {
  const int *mask;
  const float *a;
};

/* The second field is read only under the condition. */
KERNEL void through_record(int h, int w, const struct grid *grid, char *b) {
  INTERIOR AT(b, 0, 0) =
      AT(grid->mask, 0, 0) > 3 ? 9 / AT(grid->a, 0, 0) + 9 / AT(grid->a, 0, 1) : 0;
}
/* { dg-final { scan-dump esr {^chosen: } through_record } } */

/* Nothing is let through, and the record ends at an unmapped page after its first field. */
PLAIN static void half_a_record(int h, int w) {
  int *mask = ints(h * w);
  for (int i = 0; i < h * w; i++) mask[i] = 0;
  const int **field = guarded(sizeof *field);
  *field = mask;
  through_record(h, w, (const struct grid *)field, (char *)bytes(h * w));
  *field = NULL;
}

/* Takes one page of A away, and masks out all that would touch it. */
PLAIN static void with_hole(void kernel(IMAGES), int h, int w) {
  int *mask = ints(h * w);
  float *a = floats(h * w + 1), *b = floats(h * w);
  size_t page = (size_t)sysconf(_SC_PAGESIZE);
  uintptr_t hole = (uintptr_t)(a + random_bits() % (h * w + 1)) & -page;
  for (int i = 0; i < h * w; i++) {
    int reach = kernel == valid_taps ? 0 : 1, taps[] = {-w, -1, 0, 1, w};
    for (int k = 0; k < 5; k++)
      if (((uintptr_t)(a + i + reach * taps[k]) & -page) == hole) mask[i] = 0;
  }
  EXPECT(!mprotect((void *)hole, page, PROT_NONE));
  kernel(h, w, mask, a, b);
  EXPECT(!mprotect((void *)hole, page, PROT_READ | PROT_WRITE));
}

/* A lacks its first and last rows, and the mask stays away from them. */
PLAIN static void too_short(void kernel(IMAGES), int h, int w) {
  if (h < 5) return;
  int *mask = ints(h * w);
  for (int i = 0; i < 2 * w; i++) mask[i] = mask[h * w - 1 - i] = 0;
  kernel(h, w, mask, floats((h - 2) * w) - w, floats(h * w));
}

#define TRY(kernel)                                                                                \
  TRIALS(kernel(h, w, ints(h *w), floats(h *w), floats(h *w)))                                     \
  TRIALS(with_hole(kernel, h, w))                                                                  \
  TRIALS(too_short(kernel, h, w))

int main(void) {
  TRY(masked)
  TRY(in_place)
  TRY(valid_taps)
  TRY(nested)
  TRY(with_border)
  TRY(running_condition)
  TRY(changing_condition)
  TRIALS(through_record(h, w, &(struct grid){ints(h * w), floats(h * w)}, (char *)bytes(h * w)))
  TRIALS(half_a_record(h, w))
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
