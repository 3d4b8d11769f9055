/* Copying a loop's first iteration, or all of it. */
#ifndef REDELIM_GCC_COPY_LOOP_H
#define REDELIM_GCC_COPY_LOOP_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* Whether LOOP may be copied, and has no pragma about unrolling. Never outside GCC's
   loop pipeline. */
bool gcc_loop_can_copy(gcc_loop loop);

/* After either of these, call gcc_ssa_update before reading statements or copying again. */

/* Copies the first iteration in front of LOOP. */
bool gcc_loop_peel(gcc_loop loop);

/* LOOP runs only where the boolean CONDITION holds, as is likely. Returns the copy that runs
   otherwise, or NULL if none could be made. */
gcc_loop gcc_loop_guard(gcc_loop loop, gcc_value condition);

GCC_BRIDGE_END

#endif
