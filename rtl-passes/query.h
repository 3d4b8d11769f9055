/* One demand-driven query: where a load should go, and whether it may. */
#ifndef REDELIM_RTL_QUERY_H
#define REDELIM_RTL_QUERY_H

#include "rtl-passes/profit.h"

/* Leaves the motion, if there is one, on the graph, and the outcome in the candidate. */
void glia_query(struct glia *glia, struct region *region, struct candidate *candidate);

#endif
