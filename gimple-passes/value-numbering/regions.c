/* The reduced flow graph of Cooper and Xu, section 3: strongly connected components, in topological
   order. Flooding predecessors from each block in reverse postorder finds them in that order
   (Kosaraju), with no recursion and no need for loops to be reducible. */
#include "gimple-passes/value-numbering/numbering.h"

/* Gives REGION to HEAD and to all unclaimed blocks that reach it, and returns how many they are. */
static unsigned flood(gcc_block head, unsigned region, unsigned *region_of, gcc_block *queue) {
  unsigned count = 0;
  queue[count++] = head;
  region_of[gcc_block_id(head)] = region;
  for (unsigned next = 0; next < count; next++)
    for (unsigned i = 0; i < gcc_block_pred_count(queue[next]); i++) {
      gcc_block pred = gcc_edge_source(gcc_block_pred(queue[next], i));
      if (region_of[gcc_block_id(pred)]) continue;
      region_of[gcc_block_id(pred)] = region;
      queue[count++] = pred;
    }
  return count;
}

static void mark_back_edges(struct vn *vn) {
  FOR_EACH (entry, vn->blocks)
    for (unsigned i = 0; i < gcc_block_pred_count(entry->block); i++)
      entry->has_back_edge |= vn_is_back_edge(vn, entry->block, i);
  FOR_EACH (entry, vn->blocks) entry->is_in_cycle = entry->has_back_edge || !entry->starts_region;
}

bool vn_find_regions(struct vn *vn) {
  struct arena *arena = vn->run->arena;
  unsigned limit = gcc_block_id_limit();
  gcc_block *order = ARENA_NEW(arena, gcc_block, limit);
  gcc_block *queue = ARENA_NEW(arena, gcc_block, limit);
  unsigned *region_of = ARENA_NEW(arena, unsigned, limit); /* The rank where it starts. */
  unsigned *filled = ARENA_NEW(arena, unsigned, limit);
  unsigned count = gcc_function_reverse_postorder(order);

  region_of[gcc_block_id(gcc_function_entry())] = limit;
  unsigned next_rank = 1;
  for (unsigned i = 0; i < count; i++)
    if (!region_of[gcc_block_id(order[i])])
      next_rank += flood(order[i], next_rank, region_of, queue);
  if (next_rank != count + 1) return false;

  vn->ranks = ARENA_NEW(arena, unsigned, limit);
  vn->blocks.items = ARENA_NEW(arena, struct vn_block, next_rank);
  vn->blocks.count = vn->blocks.capacity = next_rank;
  vn->blocks.items[0] = (struct vn_block){.block = gcc_function_entry(), .starts_region = true};
  for (unsigned i = 0; i < count; i++) {
    unsigned start = region_of[gcc_block_id(order[i])];
    unsigned rank = start + filled[start]++;
    vn->ranks[gcc_block_id(order[i])] = rank;
    vn->blocks.items[rank] = (struct vn_block){.block = order[i], .starts_region = rank == start};
  }
  mark_back_edges(vn);
  return true;
}
