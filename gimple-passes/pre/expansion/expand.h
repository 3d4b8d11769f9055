/* The expansion stage (section 3.1 of the paper): a graph whose nodes pair a block with a DAG. */
#ifndef REDELIM_EXPANSION_EXPAND_H
#define REDELIM_EXPANSION_EXPAND_H

#include "gimple-passes/pre/expansion/partition-dag.h"

struct transition {
  unsigned state;
  struct source *handovers; /* one for each node of the destination */
};

struct state {
  unsigned site;
  struct partition_dag dag;
  struct source *reuses;          /* one for each evaluation */
  struct transition *transitions; /* one for each passage */
  double frequency;
};

struct expansion {
  struct region region;
  struct state *states;
  unsigned state_count;
};

/* Finds every state that can be reached from a closed site. Each step is charged to *WORK.
   Fails when that runs out or there would be more than MAX_STATES. */
bool expand(struct arena *arena, const struct region *region, unsigned max_states, long *work,
            struct expansion *expansion);

/* Merges the states of a site that would run the same code from there on, and orders the states
   by site. Fails when *WORK runs out. */
bool merge_states(struct arena *arena, struct expansion *expansion, long *work);

/* Shares out each site's frequency among its states, which must be ordered by site. */
void share_frequencies(struct arena *arena, struct expansion *expansion);

/* Whether STATE is the first of its site, which keeps the original block. */
static inline bool state_is_original(const struct expansion *expansion, unsigned state) {
  return state == 0 || expansion->states[state - 1].site != expansion->states[state].site;
}

#endif
