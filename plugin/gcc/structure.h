/* Building new blocks and loops beside the old. Dominators are dropped, and come back when asked
 * for. */
#ifndef REDELIM_GCC_STRUCTURE_H
#define REDELIM_GCC_STRUCTURE_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* An empty block in LOOP, that runs TIMES as often as AFTER. */
gcc_block gcc_block_create(gcc_block after, gcc_loop loop, double times);

/* Each ends FROM, which has no successor yet. LIKELIHOOD is that of CONDITION being true. */
gcc_edge gcc_block_jump(gcc_block from, gcc_block to);
void gcc_block_branch(gcc_block from, gcc_value condition, gcc_block if_true, gcc_block if_false,
                      double likelihood);

/* Takes the only successor away from BLOCK; that successor must have no phis. */
void gcc_block_detach(gcc_block block);

/* A loop inside PARENT. Create its blocks in it, link them, and then name its ends. */
gcc_loop gcc_loop_create(gcc_loop parent);
void gcc_loop_set_ends(gcc_loop loop, gcc_block header, gcc_block latch);

void gcc_loop_scale_frequency(gcc_loop loop, double factor);

/* Whether the user has said how LOOP is to be unrolled, or that it must not be vectorized. */
bool gcc_loop_is_pinned(gcc_loop loop);

/* Whether the user has promised that any number of its iterations may run as one vector. */
bool gcc_loop_has_no_dependences(gcc_loop loop);

/* Whether BLOCK ends in a call that does not return, and catches nothing that it throws; and
   whether LOOP can also be left for it, as well as in some other way. */
bool gcc_block_is_dead_end(gcc_block block);
bool gcc_block_is_failure_of(gcc_block block, gcc_loop loop);

bool gcc_stmt_is_recursive_call(gcc_stmt stmt);

/* Makes the uses of NAME outside LOOP read REPLACEMENT, but for the one in KEPT and those in its
   failures. With no replacement there must be only debug uses, which lose their value. */
void gcc_name_replace_outside(gcc_value name, gcc_loop loop, gcc_value replacement, gcc_stmt kept);

GCC_BRIDGE_END

#endif
