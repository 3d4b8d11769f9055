/* Pairs of elements that GCC's block vectorizer has joined across a recurrence. */
#ifndef REDELIM_PRE_LANES_H
#define REDELIM_PRE_LANES_H

#include "gimple-passes/pre/occurrences.h"
#include "plugin/pass.h"

/* Returns whether it split any, in which case the tables are out of date. */
bool lanes_split_recurrences(struct pass_run *run, struct occurrences *all);

#endif
