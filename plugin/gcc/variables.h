/* Whole variables, each known by its address BASE: constant tables, locals and the stack buffer. */
#ifndef REDELIM_GCC_VARIABLES_H
#define REDELIM_GCC_VARIABLES_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

bool gcc_ref_is_constant_table(gcc_ref ref); /* Whether it is part of one. */

/* What a constant variable at BASE holds OFFSET bytes in, or NULL. */
gcc_value gcc_table_entry(gcc_value base, int64_t offset, gcc_type type);

/* Whether the variable at BASE surely has room for that entry; whether only its name reaches it. */
bool gcc_variable_holds(gcc_value base, int64_t offset, gcc_type type);
bool gcc_variable_is_private(gcc_value base);

/* Whether STMT only marks the start or end of a variable's life; if so BASE is its address. */
bool gcc_stmt_is_lifetime_mark(gcc_stmt stmt, gcc_value *base);

/* The address of at least that many bytes on the stack: the same bytes throughout the function. */
gcc_value gcc_stack_reserve(unsigned bytes);

GCC_BRIDGE_END

#endif
