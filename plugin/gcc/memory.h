/* References to memory, and GCC's alias oracle. */
#ifndef REDELIM_GCC_MEMORY_H
#define REDELIM_GCC_MEMORY_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* GCC's single SSA web of memory states: the one that STMT sees, and the one it makes. */
gcc_value gcc_stmt_memory_in(gcc_stmt stmt);
gcc_value gcc_stmt_memory_out(gcc_stmt stmt);

/* What an assignment reads or writes, if memory. */
gcc_ref gcc_stmt_loaded(gcc_stmt stmt);
gcc_ref gcc_stmt_stored(gcc_stmt stmt);
gcc_value gcc_store_value(gcc_stmt stmt); /* NULL for a copy of an aggregate or a clobber. */

/* The reference that a GCC_OP_LOAD would read. */
struct gcc_expression;
gcc_ref gcc_expression_ref(const struct gcc_expression *load);

gcc_type gcc_ref_type(gcc_ref ref);
const char *gcc_ref_text(gcc_ref ref);

/* The oracle takes an SSA name to have one value in both references. Across a back edge that is
   false, so the first two of these ignore offsets. */
bool gcc_refs_may_ever_alias(gcc_ref first, gcc_ref second);
bool gcc_refs_may_share_storage(gcc_ref first, gcc_ref second); /* It ignores types too. */
bool gcc_stmt_may_clobber(gcc_stmt stmt, gcc_ref ref);
bool gcc_stmt_may_read(gcc_stmt stmt, gcc_ref ref);

GCC_BRIDGE_END

#endif
