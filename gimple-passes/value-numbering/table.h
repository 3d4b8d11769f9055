/* The value table: expressions over value numbers, hash-consed. It knows nothing of GCC beyond the
   identity of its handles; ordering the operands of a commutative operation is up to the caller. */
#ifndef REDELIM_VALUE_TABLE_H
#define REDELIM_VALUE_TABLE_H

#include "plugin/gcc/handles.h"
#include "plugin/support/arena.h"

/* Dense, from 1 in order of creation; 0 is no value. */
typedef struct {
  unsigned id;
} value_number;

struct value_key {
  gcc_operation operation; /* NULL for what is no operation: a leaf, a phi, a state of memory. */
  const void *subject;     /* Any handle that tells such keys apart: a constant, a name, a block. */
  int64_t tag;             /* Likewise a number. */
  unsigned count;
  const value_number *operands;
};

struct value_table;

struct value_table *value_table_create(struct arena *arena);
unsigned value_table_limit(const struct value_table *table); /* Above every id. */

value_number value_table_find(const struct value_table *table, const struct value_key *key);
value_number value_table_intern(struct value_table *table, const struct value_key *key);
value_number value_table_leaf(struct value_table *table, gcc_value value);

/* Makes the new KEY one more way to compute NUMBER. */
void value_table_alias(struct value_table *table, const struct value_key *key, value_number number);

/* The key that first made NUMBER. It stays where it is while the table grows. */
const struct value_key *value_table_key(const struct value_table *table, value_number number);

/* Unwinding forgets the keys and numbers that came after the mark. */
typedef struct {
  unsigned entries, numbers;
} value_mark;
value_mark value_table_mark(const struct value_table *table);
void value_table_unwind(struct value_table *table, value_mark mark);

static inline bool value_same(value_number first, value_number second) {
  return first.id == second.id;
}

#endif
