/* Static arrays whose sizes are multiples of a cache way are taken to share their sets. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=glia --param=l1-cache-size=32 --param=l1-cache-line-size=64" } */
#include "support/common.h"

#define SIX(DO, p) DO(p##0) DO(p##1) DO(p##2) DO(p##3) DO(p##4) DO(p##5)
#define FIELDS(DO, p) SIX(DO, p##a) SIX(DO, p##b) SIX(DO, p##c) SIX(DO, p##d)

#define ALIGNED(field) static unsigned field[1024];
#define PADDED(field) static unsigned field[1056];
#define FILL(field) fill(field, 1024, seed++);
#define LEFT(field) MIX(left, (field)[100]);
#define RIGHT(field) MIX(right, (field)[101]);

#define FACES(name)                                                                                \
  NOIPA void name(unsigned *restrict out) {                                                        \
    unsigned left = 0, right = 0;                                                                  \
    FIELDS(LEFT, name)                                                                             \
    out[0] = left;                                                                                 \
    FIELDS(RIGHT, name)                                                                            \
    out[5] = right;                                                                                \
  }

FIELDS(ALIGNED, aligned)
FIELDS(PADDED, padded)
FACES(aligned)
FACES(padded)

int main(void) {
  unsigned seed = 0, first[6], second[6];
  FIELDS(FILL, aligned)
  FIELDS(FILL, padded)
  aligned(first);
  padded(second);
  printf("%u %u %u %u\n", first[0], first[5], second[0], second[5]);
  return 0;
}

/* { dg-final { same-output-as-gcc } } */
/* { dg-final { scan-dump-times glia {moved aligned.* for keep-order} >=23 aligned } } */
/* { dg-final { scan-dump-not glia {moved} padded } } */
