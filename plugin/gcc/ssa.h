/* Statements and SSA values. Walks and use lists pass over debug statements and labels. */
#ifndef REDELIM_GCC_SSA_H
#define REDELIM_GCC_SSA_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

enum gcc_stmt_kind {
  GCC_STMT_PHI,
  GCC_STMT_ASSIGN,
  GCC_STMT_CALL,
  GCC_STMT_BRANCH,
  GCC_STMT_SWITCH,
  GCC_STMT_RETURN,
  GCC_STMT_OTHER
};

gcc_stmt gcc_block_first_phi(gcc_block block); /* The phi for memory is among them. */
gcc_stmt gcc_block_first_stmt(gcc_block block);
gcc_stmt gcc_block_last_stmt(gcc_block block);
gcc_stmt gcc_stmt_next(gcc_stmt stmt); /* In its block; from a phi, the next phi. */
gcc_stmt gcc_stmt_previous(gcc_stmt stmt);

#define FOR_EACH_PHI(phi, block)                                                                   \
  for (gcc_stmt phi = gcc_block_first_phi(block); phi; (phi) = gcc_stmt_next(phi))
#define FOR_EACH_STMT(stmt, block)                                                                 \
  for (gcc_stmt stmt = gcc_block_first_stmt(block); stmt; (stmt) = gcc_stmt_next(stmt))

enum gcc_stmt_kind gcc_stmt_kind(gcc_stmt stmt);
gcc_block gcc_stmt_block(gcc_stmt stmt); /* NULL once removed. */
gcc_location gcc_stmt_location(gcc_stmt stmt);
gcc_value gcc_stmt_result(gcc_stmt stmt);      /* The SSA name it assigns, if any. */
bool gcc_stmt_has_side_effects(gcc_stmt stmt); /* Volatile access and impure calls; not stores. */
bool gcc_stmt_ends_block(gcc_stmt stmt);
bool gcc_stmt_may_throw(gcc_stmt stmt);
bool gcc_stmt_may_trap(gcc_stmt stmt); /* True of every call, and of raising a floating flag. */
bool gcc_stmt_may_not_continue(gcc_stmt stmt); /* It may exit, throw, jump away or spin. */
const char *gcc_stmt_text(gcc_stmt stmt);

/* A number that the pass may keep on each statement; it starts as garbage. */
unsigned gcc_stmt_mark(gcc_stmt stmt);
void gcc_stmt_set_mark(gcc_stmt stmt, unsigned mark);

/* The SSA names that STMT reads, memory aside, with repeats. Stores at most CAPACITY of them and
   returns how many there are. */
unsigned gcc_stmt_uses(gcc_stmt stmt, gcc_value *uses, unsigned capacity);

gcc_value gcc_phi_argument(gcc_stmt phi, unsigned pred_index);

unsigned gcc_name_id_limit(void);
unsigned gcc_name_id(gcc_value name);
gcc_value gcc_name_with_id(unsigned id); /* NULL for an unused number. */

bool gcc_value_is_name(gcc_value value);
bool gcc_value_is_memory(gcc_value value);   /* A name for the state of memory. */
bool gcc_value_is_abnormal(gcc_value value); /* In an abnormal phi: never stretch its life. */
bool gcc_value_is_undefined(gcc_value value);
gcc_type gcc_value_type(gcc_value value);
gcc_stmt gcc_value_definition(gcc_value value); /* NULL for constants and parameters. */
gcc_block gcc_value_block(gcc_value value);     /* The entry block for those. */
const char *gcc_value_text(gcc_value value);

/* VALUE itself if a name; else one handle for all constants of the same type and bits. */
gcc_value gcc_value_canonical(gcc_value value);

/* The statements that read NAME, once for each use; CAPACITY as above. */
unsigned gcc_name_users(gcc_value name, gcc_stmt *users, unsigned capacity);
bool gcc_name_is_used(gcc_value name);
gcc_stmt gcc_name_single_user(gcc_value name);

/* False unless VALUE is an integer constant that fits, read with its type's sign. */
bool gcc_value_integer(gcc_value value, int64_t *result);
bool gcc_value_bits(gcc_value value, int64_t *result);   /* Likewise, modulo 2 to the 64. */
bool gcc_value_signed(gcc_value value, int64_t *result); /* Read as signed: 4294967295u is -1. */
gcc_value gcc_constant(gcc_type type, int64_t number);   /* Of any arithmetic or pointer type. */

GCC_BRIDGE_END

#endif
