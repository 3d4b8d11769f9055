/* Addresses as sums of multiples of unknowns. They guide placement and never decide legality, so
   they may ignore overflow and the width of registers. */
#ifndef REDELIM_RTL_LINEAR_H
#define REDELIM_RTL_LINEAR_H

#include "plugin/gcc/rtl-memory.h"
#include "plugin/support/numbers.h"

struct unknown {
  unsigned id;
  bool is_pointer;
  bool is_product;  /* of two variables, as the start of a row of run-time length is */
  rtl_value symbol; /* if it is the address of one */
  struct rtl_array array;
};

struct term {
  struct unknown *unknown;
  int64_t factor;
};

enum { TERM_LIMIT = 6 };

struct linear {
  int64_t constant;
  unsigned count;
  struct term terms[TERM_LIMIT]; /* by id; no factor is zero */
};

/* Adds FACTOR times ADDEND to SUM. Returns false, and leaves SUM alone, if it would not fit. */
bool glia_linear_add(struct linear *sum, const struct linear *addend, int64_t factor);

/* Whether only the constants differ, and by how much TO is higher. */
bool glia_linear_distance(const struct linear *from, const struct linear *to, int64_t *distance);

/* nCI: how many leading subscripts two addresses within ARRAY share, their constants being offsets
   from its start. Without strides, terms that step by more than LINE bytes select the row. */
unsigned glia_corresponding_indexes(const struct linear *first, const struct linear *second,
                                    const struct rtl_array *array, int64_t line);

#endif
