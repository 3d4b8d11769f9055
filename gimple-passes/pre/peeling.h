/* Peeling, for a value that a loop could carry but that is unsafe to compute before the loop. */
#ifndef REDELIM_PRE_PEELING_H
#define REDELIM_PRE_PEELING_H

#include "plugin/pass.h"

struct peeling {
  struct pass_run *run;
  unsigned largest;
  unsigned loop_limit;
  struct peeling_candidate *loops; /* By loop id. */
};

void peeling_begin(struct peeling *peeling, struct pass_run *run, unsigned largest);

/* Whether LOOP is small, hot and of a shape to peel. */
bool peeling_is_possible(struct peeling *peeling, gcc_loop loop);

/* Peeling LOOP would save GAIN, in cost units for each call of the function. */
void peeling_add_gain(struct peeling *peeling, gcc_loop loop, double gain);

/* Peels the loops whose gains pay for their size. Returns whether there were any. */
bool peeling_apply(struct peeling *peeling);

bool peeling_was_applied(const struct peeling *peeling, gcc_loop loop);

#endif
