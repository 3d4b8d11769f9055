#include "rtl-passes/profit.h"

#include "plugin/gcc/rtl-flow.h"
#include "rtl-passes/references.h"

enum {
  LOADS_PER_MISS = 4,       /* a miss costs about this many loads that hit */
  LOADS_PER_MOVED_LOAD = 4, /* at most, in the blocks that have misses */
  NEGLIGIBLY_RARE = 8,      /* times less often than the loads that moved */
};

/* Lines are only known to share a set if they are whole spans apart, and every such line leaves a
   large constant, or a large array's name, in some instruction. */
bool glia_function_may_conflict(const struct cache *cache) {
  unsigned far = 0;
  for (rtl_block block = rtl_first_block(); block; block = rtl_block_next(block))
    for (rtl_insn insn = rtl_block_first_insn(block); insn; insn = rtl_insn_next(insn))
      if (rtl_insn_reach(insn) >= (uint64_t)(cache->span - cache->line) &&
          rtl_block_is_hot(block) && ++far + 1 >= cache->ways)
        return true;
  return false;
}

/* The node before this one within the same trip of any loop, or null at a barrier. */
static const struct node *likely_previous(const struct node *node) {
  if (node->effects.is_barrier) return NULL;
  if (!node_is_head(node)) return node->previous;
  const struct flow_block *likeliest = NULL;
  for (unsigned i = 0; i < node->block->predecessor_count; i++) {
    const struct flow_block *before = node->block->predecessors[i];
    if (before->order >= node->block->order) continue;
    if (!likeliest || before->frequency > likeliest->frequency) likeliest = before;
  }
  return likeliest ? &likeliest->tail : NULL;
}

static const struct node *find_neighbour(const struct glia *glia, const struct node *load) {
  const struct node *node = likely_previous(load);
  for (unsigned steps = 0; node && steps < glia->distance; steps++, node = likely_previous(node))
    if (node->reference && glia_cache_shares_line(&glia->cache, &node->reference->position,
                                                  &load->reference->position))
      return node;
  if (node) pass_note_limit(glia->run, "distance");
  return NULL;
}

struct prediction glia_predict(const struct glia *glia, const struct node *load) {
  const struct node *neighbour = find_neighbour(glia, load);
  if (!neighbour) return (struct prediction){0};
  struct cache_traffic traffic = {.target = load->reference->position};
  for (const struct node *node = likely_previous(load); node != neighbour;
       node = likely_previous(node))
    if (node->reference) glia_cache_note_access(&glia->cache, &traffic, &node->reference->position);
  return (struct prediction){neighbour, traffic.lines, traffic.rivals,
                             glia_cache_evicts(&glia->cache, &traffic),
                             glia_cache_stalls(&glia->cache, &traffic)};
}

/* Predicts for all before any moves, since each motion flatters the loads that are left. */
struct candidates glia_choose_candidates(struct glia *glia) {
  struct candidates candidates = {0};
  for (unsigned i = 0; i < glia->graph.block_count; i++) {
    struct flow_block *block = glia->graph.blocks[i];
    for (struct node *node = &block->head; node && block->is_hot; node = node->next) {
      if (!node->effects.load || !node->reference) continue;
      struct prediction prediction = glia_predict(glia, node);
      node->awaits_query = prediction.stalls || !follows_cache_model(glia);
      if (node->awaits_query)
        VECTOR_PUSH(glia->run->arena, candidates,
                    (struct candidate){node, node->reference, .prediction = prediction});
    }
  }
  return candidates;
}

const char *glia_judge_motion(const struct glia *glia, const struct motion *motion) {
  if (glia->run->force) return NULL;
  if (glia->mode == MODE_LCM)
    return motion->inserted_frequency < motion->replaced_frequency ? NULL : "it would run as often";
  if (motion->inserted_frequency > LOADS_PER_MISS * motion->replaced_frequency)
    return "it would run far more often";
  for (unsigned i = 0; i < motion->inserted; i++)
    if (glia_predict(glia, motion->loads[i]).is_evicted) return "it cannot rise far enough";
  return NULL;
}

static unsigned count_loads(const struct flow_block *block) {
  unsigned loads = 0;
  for (const struct node *node = &block->head; node; node = node->next)
    loads += node->reference && !node->effects.written_memory;
  return loads;
}

/* A loop that thrashes gains or loses a third from almost any change to its code, and so does one
   that spills. Only a large cut in misses, in code that fits its registers, is a safe bet. */
const char *glia_judge_function(const struct glia *glia, struct candidates candidates) {
  if (!follows_cache_model(glia)) return NULL;
  double moved = 0, loads = 0, hottest = 0;
  FOR_EACH (candidate, candidates) {
    const struct flow_block *block = candidate->node->block;
    if (candidate == candidates.items || block != candidate[-1].node->block)
      loads += block->frequency * count_loads(block);
    if (!has_moved(candidate)) continue;
    moved += block->frequency;
    if (block->frequency > hottest) hottest = block->frequency;
  }
  if (moved * LOADS_PER_MOVED_LOAD < loads) return "too few of the others can move";
  for (unsigned i = 0; i < glia->graph.block_count; i++) {
    const struct flow_block *block = glia->graph.blocks[i];
    if (block->is_crowded && block->frequency * NEGLIGIBLY_RARE >= hottest)
      return "the function is already short of registers";
  }
  return NULL;
}
