/* The cost model: cycles for each iteration of the original loop, with operations issued back to
   back. The figures are reciprocal throughputs of a recent x86-64 core, rounded up where
   measurement showed that they do not overlap. Only their ratios matter. */
#ifndef REDELIM_ESR_COST_H
#define REDELIM_ESR_COST_H

#include "gimple-passes/scalar-replacement/nest.h"

struct price {
  double scalar, vector;
  bool vectorizes;
  unsigned narrowest; /* The bytes of its smallest type, which sets the number of lanes. */
};

struct price price_of(const struct shape *shape); /* Of its own operation. */
struct price price_of_store(const struct store *store);
struct price price_of_buffer_load(gcc_type type);
struct price price_of_buffer_store(gcc_type type);
struct price price_of_loop(void);
double cost_of_rotation(void);                         /* Of one carried scalar. */
double cost_of_starting_loop(const struct nest *nest); /* Spread over a row. */

void price_add(struct price *sum, struct price price);

#endif
