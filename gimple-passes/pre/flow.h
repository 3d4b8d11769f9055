/* The order of the blocks and where their cycles lie. It knows nothing of loops, so irreducible
   flow is no special case. */
#ifndef REDELIM_PRE_FLOW_H
#define REDELIM_PRE_FLOW_H

#include "plugin/gcc/cfg.h"
#include "plugin/support/arena.h"

struct place {
  unsigned rank;     /* Grows along reverse postorder; 0 for the entry and unreachable blocks. */
  unsigned earliest; /* No path from here leads to a lower rank. */
  /* The rank at which its innermost cycle starts; 0 if it is in none. A block that only lies among
     those of a cycle may count as part of it. */
  unsigned cycle;
};

struct flow {
  struct arena *arena;
  gcc_block *order;
  unsigned count;
  bool has_cycle;
  VECTOR(struct place) places; /* By block id. */
};

void flow_analyze(struct flow *flow, struct arena *arena);

/* Makes known a block that was put on an edge. */
void flow_add_block(struct flow *flow, gcc_block block);

static inline const struct place *flow_place(const struct flow *flow, gcc_block block) {
  return &flow->places.items[gcc_block_id(block)];
}

/* Every cycle has such an edge. */
static inline bool flow_retreats(const struct flow *flow, gcc_edge link) {
  return flow_place(flow, gcc_edge_target(link))->rank <=
         flow_place(flow, gcc_edge_source(link))->rank;
}

#endif
