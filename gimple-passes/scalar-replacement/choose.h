/* Choosing a grouping and a carrier for one loop. */
#ifndef REDELIM_ESR_CHOOSE_H
#define REDELIM_ESR_CHOOSE_H

#include "gimple-passes/scalar-replacement/plan.h"
#include "plugin/pass.h"

struct choice {
  struct plan *plan;
  struct plan *unbuffered; /* The cheapest that is one loop over whole rows. */
  struct baseline baseline;
  const struct plan *cramped; /* The one that would be cheapest if it had more room. */
};

/* Prices the ways to rewrite a loop, given its descriptions without and with the loop around it.
   Either may be NULL, and so is the plan if none beats the original. */
struct choice choose_plan(struct pass_run *run, struct nest *columns, struct nest *rows,
                          const struct limits *limits);

/* payoff.c. If the plan beats the original, this tells it from what length of row. */
bool choice_pays(const struct choice *choice);

/* Whether a plan would have been taken, given more registers or stack. */
bool choice_lacks_room(const struct choice *choice, bool force);

double costly_operations(const struct plan *plan); /* Divisions and calls, for each cell. */

/* Past how many cells PLAN loses to one loop that costs RIVAL; zero if it never does. */
int64_t paying_cells(const struct plan *plan, double rival);

#endif
