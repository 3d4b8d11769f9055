/* Which names hold a value at the top of a block, on every path to it. */
#ifndef REDELIM_VN_AVAILABILITY_H
#define REDELIM_VN_AVAILABILITY_H

#include "gimple-passes/value-numbering/numbering.h"

/* Where a value comes from at the end of a block, or at its top if nothing in it computes it. */
struct vn_source {
  gcc_block block;
  value_number value;
  gcc_value name;            /* Its holder; NULL for a join that has no phi yet. */
  struct vn_source **inputs; /* For each predecessor, unless it has a holder. */
  struct vn_source *same_as; /* Set where all inputs are one, so that no phi is needed. */
};

struct vn_availability {
  struct vn *vn;
  struct vn_holders *holders; /* By value number. */
  struct map other_holders;   /* Sites by block and value, where HOLDERS is full. */
  struct map visited;         /* The sources of this query, likewise. */
  unsigned query, blocks_visited;
  VECTOR(struct vn_source *) sources; /* Of the last query; the first is its answer. */
};

enum vn_answer { VN_AVAILABLE, VN_UNAVAILABLE, VN_TOO_FAR };

void vn_availability_start(struct vn_availability *availability, struct vn *vn);

/* Records that the value of SITE is in a name at the end of its block. */
void vn_add_holder(struct vn_availability *availability, struct vn_site *site);

/* Whether anything but SITE itself might supply its value. */
bool vn_has_other_source(struct vn_availability *availability, const struct vn_site *site);

/* Looks for the value of SITE on all paths to its block, and changes nothing. */
enum vn_answer vn_query(struct vn_availability *availability, const struct vn_site *site);

/* The source that stands for SOURCE: a holder, or a join that needs a phi. */
struct vn_source *vn_resolve(struct vn_source *source);

/* Makes the phis that the last query found necessary, and returns the name that holds its value. */
gcc_value vn_join_sources(struct vn_availability *availability, gcc_type type);

#endif
