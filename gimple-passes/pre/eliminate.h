/* The body of both passes. */
#ifndef REDELIM_PRE_ELIMINATE_H
#define REDELIM_PRE_ELIMINATE_H

#include "gimple-passes/pre/query.h"

/* Returns whether the function changed. */
bool eliminate_redundancy(struct pass_run *run, const struct reach *reach);

#endif
