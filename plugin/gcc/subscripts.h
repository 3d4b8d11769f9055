/* Turning a subscripted access, as gcc_stmt_accessed_address describes it, into a plain one. */
#ifndef REDELIM_GCC_SUBSCRIPTS_H
#define REDELIM_GCC_SUBSCRIPTS_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

bool gcc_stmt_can_use_pointer(gcc_stmt stmt);

/* Makes the load or store use the integer BASE plus OFFSET. It keeps its alias information. */
void gcc_stmt_set_address(gcc_stmt stmt, gcc_value base, int64_t offset);

GCC_BRIDGE_END

#endif
