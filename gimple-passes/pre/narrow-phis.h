/* Phis that keep a second, narrower copy of values that are already in registers. */
#ifndef REDELIM_PRE_NARROW_PHIS_H
#define REDELIM_PRE_NARROW_PHIS_H

#include "plugin/pass.h"

/* Returns whether it removed any. */
bool narrow_phis_remove(struct pass_run *run);

#endif
