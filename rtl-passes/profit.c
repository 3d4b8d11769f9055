#include "rtl-passes/profit.h"

#include "plugin/gcc/rtl-flow.h"
#include "rtl-passes/references.h"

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
