/* In a loop that swaps neighbours, as insertion sort does, GCC's block vectorizer loads and stores
   a[j - 1] and a[j] as one pair. The next iteration's pair then lies half across this one's store,
   which no store buffer can forward, and the loop runs many times slower than scalar code. Both
   accesses are split into their elements, so that a query can carry the one they share.

   A vectorized loop advances by whole vectors, and so is never touched. */
#include "gimple-passes/pre/lanes.h"

#include "plugin/gcc/lanes.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum { LANES = 2, MOST_BLOCKS = 16, MOST_ACCESSES = 64 };

static bool is_pair(gcc_type type) {
  return gcc_type_kind(type) == GCC_TYPE_VECTOR &&
         gcc_type_bytes(type) == LANES * gcc_type_bytes(gcc_type_element(type));
}

/* The store of LOOP to the very place that SITE loads, if the loop moves by half of it. */
static struct access *store_in_the_way(struct occurrences *all, const struct site *site,
                                       gcc_loop loop) {
  struct term *address = terms_facts(all->terms, site->result)->computes;
  gcc_type type = gcc_value_type(site->result);
  gcc_block header = gcc_loop_header(loop);
  if (address->phi_home != header || gcc_block_pred_count(header) != 2 || !gcc_loop_latch(loop) ||
      gcc_loop_block_count(loop) > MOST_BLOCKS)
    return NULL;
  bool steps = false;
  struct term *next = terms_translate(all->terms, address, gcc_loop_back_edge(loop), &steps);
  int64_t half = gcc_type_bytes(type) / LANES;
  if (!next || (next != address_plus(all->terms, address, half) &&
                next != address_plus(all->terms, address, -half)))
    return NULL;

  gcc_block blocks[MOST_BLOCKS];
  gcc_loop_blocks(loop, blocks);
  unsigned seen = 0;
  for (unsigned i = 0; i < gcc_loop_block_count(loop); i++)
    FOR_EACH (access, occurrences_in(all, blocks[i])->accesses) {
      if (++seen > MOST_ACCESSES) return NULL;
      if (access->writes && access->address == address && access->type == type && access->value)
        return access;
    }
  return NULL;
}

bool lanes_split_recurrences(struct pass_run *run, struct occurrences *all) {
  bool changed = false;
  FOR_EACH (site, all->sites) {
    gcc_loop loop = gcc_block_loop(site->block);
    if (terms_facts(all->terms, site->result)->computes->kind != TERM_ADDRESS ||
        !gcc_loop_depth(loop) || !is_pair(gcc_value_type(site->result)) ||
        gcc_block_optimizes_size(site->block) || gcc_block_is_in_fallback(site->block))
      continue;
    struct access *store = store_in_the_way(all, site, loop);
    if (!store || !gcc_access_can_split(site->stmt) || !gcc_access_can_split(store->stmt) ||
        !pass_may_transform(run))
      continue;
    PASS_REMARK(run, gcc_stmt_location(site->stmt),
                "neighbouring elements are moved singly, since each pair would wait for the last "
                "iteration's store");
    gcc_access_split(site->stmt);
    gcc_access_split(store->stmt);
    store->address = NULL;
    changed = true;
  }
  return changed;
}
