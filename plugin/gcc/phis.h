/* Turning a phi into a statement. */
#ifndef REDELIM_GCC_PHIS_H
#define REDELIM_GCC_PHIS_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* Replaces PHI with a conversion of the name VALUE to the same result, ahead of every statement of
   its block, debug statements too. */
void gcc_phi_become_conversion(gcc_stmt phi, gcc_value value);

GCC_BRIDGE_END

#endif
