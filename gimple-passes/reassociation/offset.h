/* Distances in iterations, one for each loop of a nest. Ordinary code uses zero. */
#ifndef REDELIM_OFFSET_H
#define REDELIM_OFFSET_H

#include <stdbool.h>

/* The innermost loop runs over columns, the one around it over rows, and the next over planes. */
enum axis { AXIS_COLUMN, AXIS_ROW, AXIS_PLANE, AXES };

struct offset {
  int along[AXES];
};

static inline unsigned axis_bit(unsigned axis) { return 1U << axis; }

static inline struct offset offset_add(struct offset a, struct offset b) {
  for (unsigned axis = 0; axis < AXES; axis++) a.along[axis] += b.along[axis];
  return a;
}

static inline struct offset offset_subtract(struct offset a, struct offset b) {
  for (unsigned axis = 0; axis < AXES; axis++) a.along[axis] -= b.along[axis];
  return a;
}

/* OFFSET with zero along every axis that is not in the set KEPT. */
static inline struct offset offset_keep(struct offset offset, unsigned kept) {
  for (unsigned axis = 0; axis < AXES; axis++)
    if (!(kept & axis_bit(axis))) offset.along[axis] = 0;
  return offset;
}

/* In the order of execution. */
static inline int offset_compare(struct offset a, struct offset b) {
  for (unsigned axis = AXES; axis-- > 0;)
    if (a.along[axis] != b.along[axis]) return a.along[axis] < b.along[axis] ? -1 : 1;
  return 0;
}

#endif
