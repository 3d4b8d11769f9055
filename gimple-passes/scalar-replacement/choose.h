/* Choosing a grouping and a carrier for one loop. */
#ifndef REDELIM_ESR_CHOOSE_H
#define REDELIM_ESR_CHOOSE_H

#include "gimple-passes/scalar-replacement/plan.h"
#include "plugin/pass.h"

struct choice {
  struct plan *plan; /* The cheapest so far, or NULL. */
  struct baseline baseline;
};

/* Prices the ways to rewrite NEST, one of the descriptions of the loop that CHOICE is about. */
void choose_among(struct pass_run *run, struct nest *nest, const struct limits *limits,
                  bool with_buffers, struct choice *choice);

/* Tries to resume values from the loop around the chosen nest, or around NEST if no plan pays.
   Returns whether CHOICE then beats the original. */
bool choice_settle(struct pass_run *run, const struct nest *nest, const struct limits *limits,
                   struct choice *choice);

#endif
