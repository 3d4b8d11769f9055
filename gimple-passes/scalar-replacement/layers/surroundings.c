/* What might change a kept value between two entries to a nest.

   The nest's own stores cannot: a resumed value is one that both entries read, and the checks of
   each show that it stores elsewhere. That goes for the border too, if it stores only where the
   interior would. Every other store is put to the alias oracle. */
#include "gimple-passes/scalar-replacement/layers.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/cfg.h"
#include "plugin/gcc/elements.h"
#include "plugin/gcc/memory.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/variables.h"

static const char errno_obstacle[] = "errno may change between them; use -fno-math-errno";

static void note(struct surroundings *found, const struct nest *nest, gcc_stmt stmt,
                 bool is_border) {
  struct gcc_expression call;
  gcc_value variable = NULL;
  gcc_ref stored = gcc_stmt_stored(stmt);
  /* An asm that touches no memory may still change the rounding mode. */
  if ((!gcc_stmt_memory_out(stmt) && !gcc_stmt_has_side_effects(stmt)) ||
      gcc_stmt_is_lifetime_mark(stmt, &variable))
    return;
  if (gcc_errno_call_expression(stmt, &call)) {
    found->errno_codes |= gcc_operation_errno_codes(call.operation);
  } else if (!stored || gcc_stmt_has_side_effects(stmt)) {
    found->obstacle = "a call or a volatile access comes between them";
  } else if (!is_border || !nest->border_stores_alike) {
    if (nest->errno_codes && gcc_ref_may_be_errno(stored)) found->obstacle = errno_obstacle;
    VECTOR_PUSH(nest->arena, found->stores, stored);
  }
}

struct surroundings find_surroundings(const struct nest *nest, gcc_loop loop) {
  struct surroundings found = {0};
  gcc_block *blocks = ARENA_NEW(nest->arena, gcc_block, gcc_loop_block_count(loop));
  gcc_loop_blocks_unordered(loop, blocks);
  for (unsigned i = 0; i < gcc_loop_block_count(loop); i++) {
    bool is_inside = gcc_loop_contains(nest_outermost(nest)->loop, blocks[i]);
    for (unsigned k = 0; k < gcc_block_pred_count(blocks[i]); k++)
      if (gcc_edge_is_abnormal(gcc_block_pred(blocks[i], k)))
        found.obstacle = "an exception or a jump may come between them";
    if (is_inside && !nest->has_border) continue;
    FOR_EACH_STMT (stmt, blocks[i]) note(&found, nest, stmt, is_inside);
  }
  /* A call that is not made again cannot overwrite the code that another has left meanwhile. */
  if (nest->errno_codes && found.errno_codes &&
      (nest->errno_codes | found.errno_codes) == (GCC_ERRNO_DOMAIN | GCC_ERRNO_RANGE))
    found.obstacle = errno_obstacle;
  return found;
}

bool surroundings_may_change(const struct surroundings *surroundings,
                             const struct partition *partition) {
  FOR_EACH (store, surroundings->stores)
    if (gcc_refs_may_share_storage(*store, partition->ref)) return true;
  return surroundings->errno_codes && gcc_ref_may_be_errno(partition->ref);
}
