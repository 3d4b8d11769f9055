/* Finding common subexpressions among the terms of one associative, commutative operator.

   Cooper, Eckhardt and Kennedy, "Redundancy Elimination Revisited", section 4. Two operands
   attract each other as often as they stand together in a term; cliques of that affinity graph
   are the common subexpressions; alignment says which operands make up each occurrence.

   The paper finds cliques over names and aligns them afterwards, which loses most of a mask whose
   operands all have one name. Here an edge joins two names at one distance, so its affinity is
   already a match count, and each clique becomes a name at once. The heaviest edge goes first, so
   a nested clique is found before the one around it. */
#ifndef REDELIM_REGROUP_H
#define REDELIM_REGROUP_H

#include "gimple-passes/reassociation/offset.h"
#include "plugin/support/arena.h"

struct term_operand {
  unsigned name;
  struct offset offset;
  bool inverse; /* Subtracted. */
};

struct term {
  struct term_operand *operands;
  unsigned count;
};

/* Its first operand is not inverse and has a zero offset. */
struct clique {
  struct term term;
  unsigned affinity; /* How often it occurred. */
};

struct regrouping {
  /* Given. Only names of one kind are joined, which keeps invariants apart, for example. */
  struct term *terms;
  unsigned term_count;
  const unsigned *kinds; /* By name; NULL if all are alike. */
  unsigned name_count;
  unsigned shift_axes;  /* The set of axes along which two occurrences may lie apart. */
  enum axis close_axis; /* Ties go to the operands that are closest along this axis. */

  /* Found. Clique K is the name NAME_COUNT + K, in TERMS and in later cliques. */
  VECTOR(struct clique) cliques;
  bool is_cut_short; /* By the bound on work. */
};

/* Rewrites the terms in place. It stops early, with a valid result, after a bounded amount of work.
 */
void regroup(struct arena *arena, struct regrouping *problem);

#endif
