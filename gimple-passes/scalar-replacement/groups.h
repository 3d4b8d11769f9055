/* Expression groups (sections 3.2.1 and 3.2.2): the instances of each shape that one iteration
 * uses. */
#ifndef REDELIM_ESR_GROUPS_H
#define REDELIM_ESR_GROUPS_H

#include "gimple-passes/scalar-replacement/cost.h"
#include "gimple-passes/scalar-replacement/numbering.h"

struct group {
  const struct shape *shape;
  VECTOR(struct offset) offsets; /* Distinct, in the order of execution. */
  struct box box;
  struct price price;
  bool is_harmless; /* The whole expression may be evaluated anywhere. */
  bool is_slice;
  bool is_nested; /* It occurs only inside one other group, which takes it along. */
};

struct groups {
  struct nest *nest;
  struct numbered numbered;
  VECTOR(struct group *) all; /* Operands first. Invariants are left out. */
  struct group **by_shape;
  unsigned instances;
};

struct groups *groups_find(struct nest *nest, struct numbered numbered);

static inline struct group *group_of(const struct groups *groups, const struct shape *shape) {
  return groups->by_shape[shape->id];
}

static inline bool varies_by_column(const struct shape *shape) {
  return shape->axes & axis_bit(AXIS_COLUMN);
}

/* The store whose value an element reads some iterations later, or -1. */
int generating_store(const struct nest *nest, const struct shape *shape);

#endif
