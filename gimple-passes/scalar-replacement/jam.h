/* Unroll and jam: one iteration that does the work of several rows. */
#ifndef REDELIM_ESR_JAM_H
#define REDELIM_ESR_JAM_H

#include "gimple-passes/scalar-replacement/nest.h"

/* A copy of NEST that makes its stores for that many ROWS at once. Each row of a partition gets a
   shape of its own, so that nothing is looked for in another iteration's rows, and the numbering
   sees what the jammed rows have in common. */
struct nest *nest_jam(const struct nest *nest, unsigned rows);

/* The last rows are done again when they do not fill an iteration. */
static inline bool nest_can_jam(const struct nest *nest) {
  return nest->depth > 1 && !nest->updates && !nest->recurrences.count;
}

#endif
