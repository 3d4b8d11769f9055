#include "gimple-passes/pre/flow.h"

static struct place *place_of(struct flow *flow, gcc_block block) {
  while (flow->places.count <= gcc_block_id(block))
    VECTOR_PUSH(flow->arena, flow->places, (struct place){0});
  return &flow->places.items[gcc_block_id(block)];
}

/* Ranks are even, which leaves one free after each block for the blocks put on its edges. */
static unsigned rank_at(unsigned index) { return 2 * (index + 1); }

void flow_analyze(struct flow *flow, struct arena *arena) {
  unsigned limit = gcc_block_id_limit();
  *flow = (struct flow){.arena = arena,
                        .order = ARENA_NEW(arena, gcc_block, limit),
                        .places = {ARENA_NEW(arena, struct place, limit), limit, limit}};
  flow->count = gcc_function_reverse_postorder(flow->order);
  for (unsigned i = 0; i < flow->count; i++) place_of(flow, flow->order[i])->rank = rank_at(i);

  /* A cycle through a block has an edge from that rank or above to that rank or below. OPEN stacks
     the spans of such edges. */
  struct span {
    unsigned first, last;
  } *open = ARENA_NEW(arena, struct span, flow->count);
  unsigned depth = 0;
  for (unsigned i = 0; i < flow->count; i++) {
    gcc_block block = flow->order[i];
    struct place *place = place_of(flow, block);
    while (depth && open[depth - 1].last < place->rank) depth--;
    unsigned last = 0;
    for (unsigned p = 0; p < gcc_block_pred_count(block); p++) {
      unsigned source = flow_place(flow, gcc_edge_source(gcc_block_pred(block, p)))->rank;
      if (source > last) last = source;
    }
    if (last >= place->rank) open[depth++] = (struct span){place->rank, last};
    place->cycle = depth ? open[depth - 1].first : 0;
    place->earliest = depth ? open[0].first : place->rank;
    flow->has_cycle |= depth > 0;
  }
}

void flow_add_block(struct flow *flow, gcc_block block) {
  struct place before = *flow_place(flow, gcc_edge_source(gcc_block_pred(block, 0)));
  before.rank |= 1;
  *place_of(flow, block) = before;
}
