/* Changing statements. */
#ifndef REDELIM_GCC_EDIT_H
#define REDELIM_GCC_EDIT_H

#include "plugin/gcc/operation.h"

GCC_BRIDGE_BEGIN

/* Where new statements go, in the order they are emitted. */
struct gcc_cursor {
  gcc_block block;
  gcc_stmt before; /* NULL for the end of the block, though ahead of a statement that ends it. */
  gcc_location location;
};

struct gcc_cursor gcc_cursor_before(gcc_stmt stmt);
struct gcc_cursor
gcc_cursor_after(gcc_stmt stmt); /* A phi is fine; one that ends a block is not. */
struct gcc_cursor gcc_cursor_at_end(gcc_block block);
struct gcc_cursor
gcc_cursor_on_edge(gcc_edge link); /* Splits a critical edge; not an abnormal one. */

/* Emits one statement, unfolded, and returns its new name. One that touches memory gets its
   memory state from gcc_ssa_update. */
gcc_value gcc_emit(const struct gcc_cursor *at, const struct gcc_expression *expression);

/* These fold where they can, and then emit nothing. */
gcc_value gcc_emit_unary(const struct gcc_cursor *at, enum gcc_opcode opcode, gcc_type type,
                         gcc_value operand);
gcc_value gcc_emit_binary(const struct gcc_cursor *at, enum gcc_opcode opcode, gcc_type type,
                          gcc_value left, gcc_value right);
gcc_value gcc_emit_convert(const struct gcc_cursor *at, gcc_type type, gcc_value operand);

/* Emits the bits of OPERAND as a TYPE of the same size. */
gcc_value gcc_emit_reinterpretation(const struct gcc_cursor *at, gcc_type type, gcc_value operand);

gcc_stmt gcc_phi_create(gcc_block block, gcc_type type);
void gcc_phi_set_argument(gcc_stmt phi, gcc_edge link, gcc_value argument);

/* Replaces PHI with a conversion of the name VALUE to the same result, ahead of every statement of
   its block, debug statements too. */
void gcc_phi_become_conversion(gcc_stmt phi, gcc_value value);

/* GCC records what a test before __builtin_unreachable promises as the range of the whole name, if
   all its uses come after the test. So VALUE must lose its range before it gets uses elsewhere,
   unless they are those of a name REPLACED that has the same range. REPLACED may be NULL. */
void gcc_value_forget_promises(gcc_value value, gcc_value replaced);

/* Make the assignment or call STMT, which must not end its block, a copy of VALUE, and return the
   statement that now stands for it. */
gcc_stmt gcc_stmt_become_copy(gcc_stmt stmt, gcc_value value);

bool gcc_name_can_replace(gcc_value name, gcc_value value);
void gcc_name_replace(gcc_value name, gcc_value value); /* In every use. */

/* Removes a statement or phi whose result has no use, keeping debug information right. */
void gcc_stmt_remove(gcc_stmt stmt);

/* Removes NAME's definition if nothing needs it, and then its operands' likewise. */
void gcc_name_remove_if_dead(gcc_value name);

/* Brings memory states, and loop-closed SSA where GCC keeps it, up to date with the edits so far.
   It runs by itself after a pass that changed something. */
void gcc_ssa_update(void);

GCC_BRIDGE_END

#endif
