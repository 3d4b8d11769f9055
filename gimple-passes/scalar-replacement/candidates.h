/* Pricing each grouping of a nest with each carrier, and keeping the cheapest. */
#ifndef REDELIM_ESR_CANDIDATES_H
#define REDELIM_ESR_CANDIDATES_H

#include "gimple-passes/scalar-replacement/choose.h"

struct chooser {
  struct pass_run *run;
  const struct limits *limits;
  struct choice *choice;
};

/* Offers the plans that PLAN makes for NEST, and returns whether it could take the nest at all. */
bool try_groupings(const struct chooser *chooser, struct nest *nest, planner *plan);

/* Offers every carrier for NEST, one of the descriptions of the loop. The first call prices the
   baseline. */
void try_carriers(const struct chooser *chooser, struct nest *nest, bool with_buffers);

bool may_jam(const struct nest *nest, unsigned rows);

static inline bool limits_allow(const struct limits *limits, enum carrier carrier) {
  return limits->carrier == CARRIER_ANY || limits->carrier == carrier;
}

#endif
