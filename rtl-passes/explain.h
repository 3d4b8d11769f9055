/* The pass's dump and remarks. */
#ifndef REDELIM_RTL_EXPLAIN_H
#define REDELIM_RTL_EXPLAIN_H

#include "rtl-passes/motion.h"
#include "rtl-passes/profit.h"

/* A load that is to get a query. */
struct candidate {
  struct node *node;
  const struct reference *reference;
  struct prediction prediction; /* for the function as it came */
};

/* The parameters, and each array reference with what the cache model expects of it. */
void glia_explain_function(const struct glia *glia);

/* The nodes at which the predicates change, for a query whose answer is to move. */
void glia_explain_query(const struct glia *glia, const struct region *region,
                        const struct subject *subject);

void glia_explain_motion(const struct glia *glia, const struct candidate *candidate,
                         const struct motion *motion);
void glia_explain_refusal(const struct glia *glia, const struct candidate *candidate,
                          const char *reason);

#endif
