/* The affinity graph of a set of terms. */
#ifndef REDELIM_AFFINITY_H
#define REDELIM_AFFINITY_H

#include "gimple-passes/reassociation/regroup.h"

/* Operands in fixed places relative to the first, which has a zero offset and is not inverse. */
struct pattern {
  struct term term;
  struct offset fixed; /* Where the first must be, along the axes that allow no shift. */
};

struct affinity_edge {
  struct term_operand ends[2];
  struct offset fixed;
  unsigned bound; /* Occurrences, counting those that share an operand. */
};

struct affinity_graph {
  VECTOR(struct affinity_edge) edges; /* Heaviest first; each has a bound above 1. */
  unsigned *slots; /* While it is built, a hash table of positions in EDGES, from 1. */
  size_t slot_count;
};

int term_operand_compare(const struct term_operand *a, const struct term_operand *b);
void term_sort(struct term *term);

/* The terms must be sorted. KINDS covers the names of the cliques too. */
void affinity_build(struct arena *arena, const struct regrouping *problem, const unsigned *kinds,
                    struct affinity_graph *graph);

#endif
