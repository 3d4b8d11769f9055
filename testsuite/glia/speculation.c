/* Figure 5.5: a load rises above a branch only if speculation is on and it cannot fault. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=glia -fplugin-arg-redelim-force" } */
/* { dg-flag-sets "-fplugin-arg-redelim-glia-speculate=on" "-fplugin-arg-redelim-glia-speculate=off" } */
#include "support/common.h"

struct pair {
  unsigned padding[100];
  _Alignas(8) unsigned first;
  unsigned second, third;
};

static unsigned table[256], half[128];
extern unsigned absent[256] __attribute__((weak));

#define GUARDED(name, first, second)                                                               \
  NOIPA unsigned name(const struct pair *p, const unsigned *a, const unsigned *b, unsigned char c, \
                      long i, unsigned take) {                                                     \
    unsigned sum = (first);                                                                        \
    MIX(sum, b[200]);                                                                              \
    if (take) sum = (sum ^ (second)) / take;                                                       \
    return sum;                                                                                    \
  }

GUARDED(same_word, p->first, p->second)
GUARDED(constant_index, table[7], table[8])
GUARDED(narrow_index, table[7], table[c])
GUARDED(masked_index, half[7], half[i & 127])

GUARDED(next_word, p->first, p->third)
GUARDED(pointer, a[100], a[101])
GUARDED(any_index, table[7], table[i])
GUARDED(too_wide_index, half[7], half[c])
GUARDED(weak, absent[i], absent[8])

int main(void) {
  static struct pair p = {.first = 1, .second = 2, .third = 3};
  static unsigned a[COLUMNS];
  fill(a, COLUMNS, 1);
  fill(table, 256, 2);
  fill(half, 128, 3);
  for (unsigned take = 0; take < 2; take++) {
    long wild = take ? 3 : 1L << 40;
    printf("%u %u %u %u\n", same_word(&p, a, a, 9, wild, take),
           constant_index(&p, a, a, 9, wild, take), narrow_index(&p, a, a, 255, wild, take),
           masked_index(&p, a, a, 9, wild, take));
    printf("%u %u %u %u\n", next_word(&p, a, a, 9, wild, take), pointer(&p, a, a, 9, wild, take),
           any_index(&p, a, a, 9, wild, take), too_wide_index(&p, a, a, 9, wild, take));
  }
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { with-flags =off { scan-dump-not glia {moved} } } } */
/* { dg-final { with-flags =on { scan-assembler {\m400\M(?:.|\n)*\m404\M(?:.|\n)*\m800\M} same_word } } } */
/* { dg-final { with-flags =on { scan-dump glia {moved .* speculatively} same_word } } } */
/* { dg-final { with-flags =on { scan-dump glia {moved .* speculatively} constant_index } } } */
/* { dg-final { with-flags =on { scan-dump glia {moved .* speculatively} narrow_index } } } */
/* { dg-final { with-flags =on { scan-dump glia {moved .* speculatively} masked_index } } } */
/* { dg-final { scan-dump-not glia {moved} next_word } } */
/* { dg-final { scan-dump-not glia {moved} pointer } } */
/* { dg-final { scan-dump-not glia {moved} any_index } } */
/* { dg-final { scan-dump-not glia {moved} too_wide_index } } */
/* { dg-final { scan-dump-not glia {moved} weak } } */
