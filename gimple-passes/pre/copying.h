/* Copies of a loop that let it carry a value: of its first iteration, when the value is unsafe to
   compute before the loop, and of all of it, when a store might hit the value's place. */
#ifndef REDELIM_PRE_COPYING_H
#define REDELIM_PRE_COPYING_H

#include "gimple-passes/pre/query.h"

enum { MOST_GUARDS_IN_LOOP = 6 };

struct loop_plan {
  bool can_copy;
  unsigned size;
  double gain; /* In cost units, for each call of the function. */
  bool peels;
  struct guard guards[MOST_GUARDS_IN_LOOP];
  unsigned guard_count;
  gcc_value condition; /* That all the guards hold. */
  bool is_chosen;
};

struct copying {
  struct pass_run *run;
  unsigned largest;
  unsigned loop_limit;
  struct loop_plan **loops; /* By loop id. */
};

void copying_begin(struct copying *copying, struct pass_run *run, unsigned largest);

/* Whether LOOP is small, hot and of a shape to copy. */
bool copying_is_possible(struct copying *copying, gcc_loop loop);
bool copying_is_too_large(const struct copying *copying, gcc_loop loop); /* After a no to that. */

/* Asks for the guards of QUERY, and for peeling if PEELS. False if there are too many guards. */
bool copying_request(struct copying *copying, const struct query *query, bool peels, double gain);

/* Picks the loops whose gains pay for their size, and computes their guards. */
void copying_choose(struct copying *copying, struct query *query);

/* Copies them, after which the terms are out of date. Returns whether there were any. */
bool copying_apply(struct copying *copying);

/* NULL unless LOOP was chosen. */
const struct loop_plan *copying_plan(const struct copying *copying, gcc_loop loop);

#endif
