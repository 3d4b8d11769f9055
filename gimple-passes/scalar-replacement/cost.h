/* The cost model: cycles for each iteration of the original loop, with operations issued back to
   back. The figures are reciprocal throughputs of a recent x86-64 core, rounded up where
   measurement showed that they do not overlap. Only their ratios matter. */
#ifndef REDELIM_ESR_COST_H
#define REDELIM_ESR_COST_H

#include "gimple-passes/scalar-replacement/nest.h"

struct price {
  double scalar, vector;
  bool vectorizes;
  double dividing;         /* The part of VECTOR that is spent in the divider. */
  double latency, vectors; /* Of one operation; and the vectors that a column of it takes. */

  unsigned narrowest; /* The bytes of its smallest type, which sets the number of lanes. */
};

struct price price_of(const struct shape *shape); /* Of its own operation. */
struct price price_of_store(const struct store *store);
struct price price_of_buffer_load(gcc_type type);
struct price price_of_buffer_store(gcc_type type);
struct price price_of_alternate_load(gcc_type type, bool is_shared);
struct price price_of_slide(gcc_type type); /* One step of one. */
struct price price_of_loop(void);
double cost_of_rotation(void);                         /* Of one carried scalar. */
double cost_of_starting_loop(const struct nest *nest); /* Spread over a row. */

/* The least that so many operations take, since only so many can wait at once. */
double cost_of_waiting(double cycles, double vectors);
double cost_by_lanes(struct price price,
                     unsigned operands);                /* Of a scalar operation among vectors. */
double cost_of_spills(double vectors, double pointers); /* In one pass of a vector loop. */

/* Of a column, given EACH for itself and FIRST for starting a row or its last vector. */
double cost_of_vector_loop(const struct nest *nest, unsigned lanes, double each, double first);

/* Other operations go on while the divider works. */
double price_in_vectors(struct price price);

void price_add(struct price *sum, struct price price);

#endif
