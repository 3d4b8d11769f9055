/* Carrying out a plan. */
#ifndef REDELIM_ESR_CARRY_H
#define REDELIM_ESR_CARRY_H

#include "gimple-passes/scalar-replacement/plan.h"

/* For a plan of a stacked nest, before any version of its loop is carried out. */
void prepare_resumption(struct plan *plan);

/* Builds the planned nest beside the original, which still runs if a check on entry fails. */
void carry_out(struct plan *plan, const struct limits *limits);

/* Why no plan could keep the final value of errno, or NULL. */
const char *errno_obstacle(const struct nest *nest);

#endif
