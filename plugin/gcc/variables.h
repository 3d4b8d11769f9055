/* Whole variables, each known by its address BASE: constant tables, locals and the stack buffer. */
#ifndef REDELIM_GCC_VARIABLES_H
#define REDELIM_GCC_VARIABLES_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

bool gcc_ref_is_constant_table(gcc_ref ref); /* Whether it is part of one. */

/* What a constant variable at BASE holds OFFSET bytes in, or NULL. */
gcc_value gcc_table_entry(gcc_value base, int64_t offset, gcc_type type);

/* Whether the variable at BASE surely has room for that entry. */
bool gcc_variable_holds(gcc_value base, int64_t offset, gcc_type type);

/* The whole of the variable at BASE, if it belongs to this call of the function; else NULL. */
gcc_ref gcc_local_variable(gcc_value base);

/* As any type: what a variable holds need not be of the type that it was declared with. */
bool gcc_stmt_may_read_variable(gcc_stmt stmt, gcc_ref variable);

/* What LOAD is sure to find OFFSET bytes into that variable, put there before LOOP; or NULL. */
gcc_value gcc_local_entry(gcc_value base, int64_t offset, gcc_type type, gcc_stmt load,
                          gcc_loop loop);

/* Whether STMT only marks the start or end of a variable's life; if so BASE is its address. */
bool gcc_stmt_is_lifetime_mark(gcc_stmt stmt, gcc_value *base);

/* The address of at least that many bytes on the stack: the same bytes throughout the function. */
gcc_value gcc_stack_reserve(unsigned bytes);
gcc_value gcc_stack_variable(unsigned bytes); /* Likewise, but new ones. */

GCC_BRIDGE_END

#endif
