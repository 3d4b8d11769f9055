#include "plugin/gcc/internal.hh"

#include <gimple-walk.h>

#include "plugin/gcc/copy-blocks.h"

#include "plugin/gcc/references.hh"

static bool can_be_copied(gimple *stmt) {
  if (auto *label = dyn_cast<glabel *>(stmt))
    return !FORCED_LABEL(gimple_label_label(label)) && !DECL_NONLOCAL(gimple_label_label(label));
  /* An asm may define a label of its own, and its size is unknown. */
  if (gimple_code(stmt) == GIMPLE_ASM || gimple_code(stmt) == GIMPLE_RESX ||
      gimple_code(stmt) == GIMPLE_EH_DISPATCH)
    return false;
  return !is_gimple_call(stmt) || (!(gimple_call_flags(stmt) & ECF_RETURNS_TWICE) &&
                                   !gimple_call_builtin_p(stmt, BUILT_IN_CONSTANT_P));
}

bool gcc_block_can_be_copied(gcc_block block) {
  basic_block original = unwrap(block);
  if (original->loop_father->unroll || !can_duplicate_block_p(original)) return false;
  for (auto at = gsi_start_bb(original); !gsi_end_p(at); gsi_next(&at))
    if (!can_be_copied(gsi_stmt(at))) return false;
  return true;
}

void gcc_copying_begin(void) {
  free_dominance_info(CDI_DOMINATORS);
  free_dominance_info(CDI_POST_DOMINATORS);
  free_numbers_of_iterations_estimates(cfun);
  initialize_original_copy_tables();
}

void gcc_copying_end(void) {
  quiet_dump quiet;
  free_original_copy_tables();
  loops_state_set(LOOPS_NEED_FIXUP | LOOPS_MAY_HAVE_MULTIPLE_LATCHES);
  calculate_dominance_info(CDI_DOMINATORS);
  fix_loop_structure(nullptr);
  if (need_ssa_update_p(cfun)) update_ssa(TODO_update_ssa);
}

/* The restrict pointers of an inlined function promise nothing about its next call, which a copy
   may come to stand in line with. */
static bool forget_inlined_restrict(gimple *, tree base, tree, void *) {
  if (has_inlined_restrict(base)) forget_restrict(base);
  return false;
}

/* Once blocks around it are copied, a loop's header may come to head an enclosing cycle too. GCC
   would take that for the same loop, with all that it knew of its iterations. */
static void forget_facts_of_loops_within(const class loop *outer) {
  for (class loop *inner = outer->inner; inner; inner = inner->next) {
    inner->any_upper_bound = inner->any_likely_upper_bound = inner->finite_p = false;
    inner->safelen = 0;
    forget_facts_of_loops_within(inner);
  }
}

gcc_block gcc_block_copy(gcc_block block) {
  basic_block original = unwrap(block);
  forget_facts_of_loops_within(original->loop_father);
  for (auto at = gsi_start_nondebug_bb(original); !gsi_end_p(at); gsi_next_nondebug(&at))
    walk_stmt_load_store_ops(gsi_stmt(at), nullptr, forget_inlined_restrict,
                             forget_inlined_restrict);
  basic_block copy = duplicate_block(original, nullptr, EXIT_BLOCK_PTR_FOR_FN(cfun)->prev_bb);
  add_phi_args_after_copy(&copy, 1, nullptr);
  return wrap(copy);
}

void gcc_block_scale_count(gcc_block block, double share) {
  const int64_t whole = 1 << 24;
  profile_count &count = unwrap(block)->count;
  /* A measured count has become an estimate, and must not claim that the block never runs. */
  count = count.apply_scale(MAX(static_cast<int64_t>(share * whole), 1), whole);
}

void gcc_edge_lead_to_copy(gcc_edge link, gcc_block copy) {
  if (unwrap(link)->dest == unwrap(copy)) return;
  edge moved = redirect_edge_and_branch(unwrap(link), unwrap(copy));
  gcc_assert(moved == unwrap(link));
  flush_pending_stmts(moved);
}
