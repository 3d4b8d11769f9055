/* Where the cache model expects a load to stall for a line that an earlier access had fetched. */
#ifndef REDELIM_RTL_PROFIT_H
#define REDELIM_RTL_PROFIT_H

#include "rtl-passes/glia.h"

/* One cheap look at the instructions, which rules out nearly every function. */
bool glia_function_may_conflict(const struct cache *cache);

struct prediction {
  const struct node *neighbour; /* the last access to the load's line on the likeliest path */
  unsigned lines, rivals;       /* touched since then: in all, and in the same set */
  bool is_evicted, stalls;
};

struct prediction glia_predict(const struct glia *glia, const struct node *load);

#endif
