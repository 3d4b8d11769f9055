/* Where the cache model expects a load to stall for a line that an earlier access had fetched. */
#ifndef REDELIM_RTL_PROFIT_H
#define REDELIM_RTL_PROFIT_H

#include "rtl-passes/motion.h"

/* One cheap look at the instructions, which rules out nearly every function. */
bool glia_function_may_conflict(const struct cache *cache);

struct prediction {
  const struct node *neighbour; /* the last access to the load's line on the likeliest path */
  unsigned lines, rivals;       /* touched since then: in all, and in the same set */
  bool is_evicted, stalls;
};

struct prediction glia_predict(const struct glia *glia, const struct node *load);

/* A load that is to get a query. */
struct candidate {
  struct node *node;
  const struct reference *reference;
  struct prediction prediction; /* for the function before any motion */
  struct motion motion;
};

struct candidates {
  struct candidate *items;
  unsigned count, capacity;
};

static inline bool has_moved(const struct candidate *candidate) {
  return candidate->motion.replaced && !candidate->motion.refusal;
}

/* In topological order. */
struct candidates glia_choose_candidates(struct glia *glia);

/* Each returns why it would not pay, or null: one motion on the graph, and all of them together. */
const char *glia_judge_motion(const struct glia *glia, const struct motion *motion);
const char *glia_judge_function(const struct glia *glia, struct candidates candidates);

#endif
