/* Splitting a vector load or store into one for each element. */
#ifndef REDELIM_GCC_LANES_H
#define REDELIM_GCC_LANES_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* STMT must load or store a vector, with no volatility and no exception. */
bool gcc_access_can_split(gcc_stmt stmt);
void gcc_access_split(gcc_stmt stmt);

GCC_BRIDGE_END

#endif
