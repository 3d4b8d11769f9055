/* The register-pressure estimate that every GIMPLE pass uses.

   The pressure of a block is the most values of a register class that are live at any one point in
   it. A value that merely passes through the block's loop does not count: the allocator saves it
   around the loop at little cost. Room is what the target has less the pressure, and is negative
   where registers already run out. Across a call there is only room in the registers it keeps.

   Nothing is computed before the first question. From then on the estimate follows the function
   only through the pressure_add functions. */
#ifndef REDELIM_PRESSURE_H
#define REDELIM_PRESSURE_H

#include "plugin/gcc/target.h"
#include "plugin/support/arena.h"

struct pressure;

struct pressure *pressure_create(struct arena *arena);

int pressure_room_in_block(struct pressure *pressure, gcc_block block,
                           enum gcc_register_class which);

/* The worst block of LOOP, inner loops included. Calls that it seldom makes take no room. */
int pressure_room_in_loop(struct pressure *pressure, gcc_loop loop, enum gcc_register_class which);

/* Whether NAME could stay in a register until BLOCK, which its definition dominates. A range of
   more than a few hundred new blocks never fits. */
bool pressure_range_fits(struct pressure *pressure, gcc_value name, gcc_block block);

/* Record that COUNT more registers are taken throughout, or that NAME now lives until BLOCK. */
void pressure_add_to_block(struct pressure *pressure, gcc_block block,
                           enum gcc_register_class which, unsigned count);
void pressure_add_to_loop(struct pressure *pressure, gcc_loop loop, enum gcc_register_class which,
                          unsigned count);
void pressure_add_range(struct pressure *pressure, gcc_value name, gcc_block block);

/* Whether NAME is among the values counted at the end of BLOCK. */
bool pressure_is_live_out(struct pressure *pressure, gcc_value name, gcc_block block);

#endif
