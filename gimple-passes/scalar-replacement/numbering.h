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
  struct instance *roots; /* As nest_roots; NULL at a limit, or if errno would differ. */
  VECTOR(const struct shape *) slices;
  VECTOR(struct found_clique) cliques;
  bool has_narrowed;
};

struct numbered number_nest(struct nest *nest, const struct instance *roots,
                            const struct grouping *grouping);

/* comparisons.c: whether SHAPE is a comparison that GCC might let raise a flag which it must not;
   and INSTANCE without any such. DONE remembers the shapes seen. Numbered roots have none. */
bool needs_quietening(const struct shape *shape);
struct instance quieten_comparisons(struct shapes *shapes, struct map *done,
                                    struct instance instance);

/* Gives the reads on either side of a store different shapes, since it changes what they see. A
   read in segment S > 0 sees what the partition's write S - 1 stored. */
void separate_segments(struct nest *nest, struct instance *roots);

#endif
