/* The pass's dump and remarks. */
#ifndef REDELIM_RTL_EXPLAIN_H
#define REDELIM_RTL_EXPLAIN_H

#include "rtl-passes/profit.h"

/* The parameters, and each array reference with what the cache model expects of it. */
void glia_explain_function(const struct glia *glia);

/* The nodes at which the predicates change, for a query whose answer is to move. */
void glia_explain_query(const struct glia *glia, const struct region *region,
                        const struct subject *subject);

void glia_explain_outcome(const struct glia *glia, const struct candidate *candidate);

/* The totals and the remarks. VETO, unless null, is why nothing is done after all. */
void glia_explain_decision(const struct glia *glia, struct candidates candidates, unsigned shared,
                           const char *veto);

#endif
