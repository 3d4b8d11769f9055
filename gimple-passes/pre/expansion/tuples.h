/* Gives equal sequences of numbers the same identity, by way of a value table. */
#ifndef REDELIM_EXPANSION_TUPLES_H
#define REDELIM_EXPANSION_TUPLES_H

#include "gimple-passes/value-numbering/table.h"

/* The identity of WORDS. When they are new, that is FRESH from now on. */
static inline unsigned tuples_intern(struct value_table *tuples, const value_number *words,
                                     unsigned length, unsigned fresh) {
  struct value_key key = {.count = length, .operands = words};
  value_number known = value_table_find(tuples, &key);
  if (known.id) return known.id - 1;
  value_table_alias(tuples, &key, (value_number){fresh + 1});
  return fresh;
}

#endif
