/* Which descriptions can be written as vector code, and in what steps. */
#ifndef REDELIM_ESR_LANES_H
#define REDELIM_ESR_LANES_H

#include "gimple-passes/scalar-replacement/groups.h"

/* The columns in a vector of the narrowest type, or zero if something has no vector form. A value
   of a wider type takes several vectors, its parts. */
unsigned lanes_of_groups(const struct groups *groups);
const struct group *group_without_vectors(const struct groups *groups); /* The first, or NULL. */

unsigned lanes_of_type(gcc_type type);
bool shape_is_conversion(const struct shape *shape);

/* A conversion of OPERAND goes in steps that at most double or halve the width. This is the type
   before TO. */
gcc_type conversion_source(gcc_type to, const struct shape *operand);

/* A truth is held as a mask as wide as what it selects from, or was compared from. */
gcc_type mask_type(gcc_type like);

/* Signed arithmetic is done unsigned, since some lanes hold what the program never computes. */
gcc_operation lane_operation(const struct shape *shape);
bool takes_scalar(const struct shape *shape); /* As its second operand. */

bool product_is_native(gcc_type type); /* Of vectors of integers. */

/* Loads of every other element are picked from two vectors. The wanted elements lie BYTES from
   ANCHOR on, at the even or the odd lanes of each: its phase. Neighbours get the same vectors. */
struct pairing {
  struct instance anchor;
  int64_t bytes;
  unsigned phases[2];
};
bool partition_alternates(const struct partition *partition);
struct pairing find_pairing(const struct groups *groups, struct instance element);

/* Calls with no vector form are made lane by lane, and so are other accesses with a stride. */
bool goes_by_lanes(const struct shape *shape);
bool partition_goes_by_lanes(const struct partition *partition);

bool partition_runs_backward(const struct partition *partition);
void reversed_lanes(gcc_type type, unsigned *lanes);

#endif
