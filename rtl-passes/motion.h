/* Carries out Insert and Replace on the graph, as an attempt that the caller may undo. */
#ifndef REDELIM_RTL_MOTION_H
#define REDELIM_RTL_MOTION_H

#include "rtl-passes/region.h"

enum { INSERTION_LIMIT = 8 };

struct motion {
  const char *refusal; /* null if it was carried out */
  int crowded_class;   /* the class that ran out of registers, or -1 */
  struct node *loads[INSERTION_LIMIT];
  unsigned inserted, replaced, consumers;
  double inserted_frequency, replaced_frequency;
  unsigned closeness;   /* of the reference it now follows; 0 if no keep condition stopped it */
  bool keeps_dimension; /* whether that was keepDimension, not keepOrder */
  bool is_speculative;
};

struct motion glia_move_load(struct glia *glia, const struct region *region,
                             const struct subject *subject);

#endif
