/* Proofs that a load cannot fault. The thesis takes any earlier access to the array for one, which
   hoists loads past their bounds checks. */
#ifndef REDELIM_RTL_SPECULATION_H
#define REDELIM_RTL_SPECULATION_H

#include "rtl-passes/subject.h"

/* Whether the address lies inside one variable for any values of its subscripts. */
bool glia_is_always_in_bounds(const struct glia *glia, const struct subject *subject);

/* Whether NODE reads from the aligned unit that holds all the subject's bytes. */
bool glia_is_covered_by(const struct subject *subject, const struct node *node);

#endif
