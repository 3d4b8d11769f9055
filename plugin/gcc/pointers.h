/* Loads and stores through an address that a pass has computed. */
#ifndef REDELIM_GCC_POINTERS_H
#define REDELIM_GCC_POINTERS_H

#include "plugin/gcc/edit.h"

GCC_BRIDGE_BEGIN

/* POINTER, a name or a constant address, as a gcc_type_size; and back. */
gcc_value gcc_emit_pointer_bits(const struct gcc_cursor *at, gcc_value pointer);
gcc_type gcc_type_pointer(void);

/* Access OFFSET bytes past POINTER. They may alias what LIKE may by type, or anything without it.
 */
gcc_value gcc_emit_load(const struct gcc_cursor *at, gcc_type type, gcc_ref like, gcc_value pointer,
                        int64_t offset);
void gcc_emit_store(const struct gcc_cursor *at, gcc_ref like, gcc_value pointer, int64_t offset,
                    gcc_value value);

/* A load that assumes nothing about alignment or about the type that was stored. */
gcc_value gcc_emit_weak_load(const struct gcc_cursor *at, gcc_type type, gcc_value pointer,
                             int64_t offset);

/* Makes a load or store, as gcc_stmt_accessed_address describes one, use the integer BASE plus
   OFFSET. It keeps its alias information. */
bool gcc_stmt_can_use_pointer(gcc_stmt stmt);
void gcc_stmt_set_address(gcc_stmt stmt, gcc_value base, int64_t offset);

GCC_BRIDGE_END

#endif
