/* Value numbering intertwined with reassociation (section 4.1). */
#ifndef REDELIM_ESR_NUMBERING_H
#define REDELIM_ESR_NUMBERING_H

#include "gimple-passes/scalar-replacement/nest.h"

/* One way to regroup. No single way is best for every loop, so the planner prices several. */
struct grouping {
  const char *name;
  bool flattens; /* Chains of an associative operator become one term. */
  bool slices;   /* Each term is first cut into slices across SLICE_AXIS. */
  enum axis slice_axis;
  unsigned shift_axes; /* Along which the occurrences of a clique may lie apart. */
  bool finds_cliques;
  bool narrows; /* Integer terms use the narrowest type that holds them. */
};

struct found_clique {
  struct instance instance;
  unsigned size, affinity;
};

struct numbered {
  struct instance *roots; /* As nest_roots; NULL if a limit was reached. */
  VECTOR(const struct shape *) slices;
  VECTOR(struct found_clique) cliques;
  bool has_narrowed;
};

struct numbered number_nest(struct nest *nest, const struct instance *roots,
                            const struct grouping *grouping);

/* Gives the reads on either side of a store different shapes, since it changes what they see. A
   read in segment S > 0 sees what the partition's write S - 1 stored. */
void separate_segments(struct nest *nest, struct instance *roots);

#endif
