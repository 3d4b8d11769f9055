/* What is known of a loop's iterations, and peeling the first. */
#ifndef REDELIM_GCC_PEEL_H
#define REDELIM_GCC_PEEL_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* From what GCC has already recorded. */
bool gcc_loop_is_finite(gcc_loop loop);

/* Whether LOOP is innermost, may be copied, and has no pragma about unrolling. Never outside GCC's
   loop pipeline. */
bool gcc_loop_can_peel(gcc_loop loop);

/* Copies the first iteration in front of LOOP. Call gcc_ssa_update before reading statements. */
bool gcc_loop_peel(gcc_loop loop);

GCC_BRIDGE_END

#endif
