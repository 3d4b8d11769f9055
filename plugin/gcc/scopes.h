/* Facts that are tied to a scope of the source, and must not be carried out of it. */
#ifndef REDELIM_GCC_SCOPES_H
#define REDELIM_GCC_SCOPES_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* GCC shares stack slots by where variables are mentioned, so these mentions must stay put. */
bool gcc_value_is_local_address(gcc_value value);
bool gcc_stmt_takes_local_address(gcc_stmt stmt);

/* To be called before STMT gives way to an earlier value. If that value points into a local, or
   GCC can now merge two addresses computed from it, one life of the local may be left with no
   mention of it. Such a local loses the ends of its lives when the pass ends, and so keeps its
   slot. A local that lives only once is left as it is. */
void gcc_stmt_protect_locals(gcc_stmt stmt);

/* REF without what an inlined function's restrict pointers say, which holds for one call only. */
gcc_ref gcc_ref_without_inlined_restrict(gcc_ref ref);

GCC_BRIDGE_END

#endif
