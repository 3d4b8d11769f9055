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
  const struct site *stop; /* where a keep condition ended the delay, if one did */
  bool is_speculative;
};

struct motion glia_move_load(struct glia *glia, const struct region *region,
                             const struct subject *subject);

#endif
