/* What is known of a loop's iterations, and copying them. */
#ifndef REDELIM_GCC_COPY_LOOP_H
#define REDELIM_GCC_COPY_LOOP_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* From what GCC has already recorded. */
bool gcc_loop_is_finite(gcc_loop loop);

/* Whether LOOP is innermost, may be copied, and has no pragma about unrolling. Never outside GCC's
   loop pipeline. */
bool gcc_loop_can_copy(gcc_loop loop);

/* After either of these, call gcc_ssa_update before reading statements or copying again. */

/* Copies the first iteration in front of LOOP. */
bool gcc_loop_peel(gcc_loop loop);

/* LOOP runs only where the boolean CONDITION holds, as is likely, and a copy of it otherwise. */
bool gcc_loop_guard(gcc_loop loop, gcc_value condition);

GCC_BRIDGE_END

#endif
