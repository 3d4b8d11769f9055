/* presr and spre look back a few iterations, so they never meet a value that lies further. This
   finds one, for the sake of a remark. */
#ifndef REDELIM_PRE_DISTANCES_H
#define REDELIM_PRE_DISTANCES_H

#include <stdbool.h>

#include "plugin/support/arena.h"

/* Whether some loop computes a value again, and no sooner than LAPS + 1 iterations later. Only
   operations that cost at least LEAST_COST count, and loads if that is zero. Stores between the two
   are not considered. */
bool value_repeats_beyond(struct arena *arena, unsigned laps, unsigned least_cost);

#endif
