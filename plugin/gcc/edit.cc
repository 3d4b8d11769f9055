#include "plugin/gcc/internal.hh"

#include <tree-cfgcleanup.h>
#include <tree-ssa-propagate.h>

#include "plugin/gcc/edit.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/operation.hh"
#include "plugin/gcc/scopes.h"
#include "plugin/gcc/ssa.h"

/* Put off, so that no pass sees edges vanish under it. */
static void purge_exception_edges() {
  auto_bitmap blocks;
  basic_block block = nullptr;
  FOR_EACH_BB_FN (block, cfun) bitmap_set_bit(blocks, block->index);
  gimple_purge_all_dead_eh_edges(blocks);
}

/* Likewise. A call that has turned out never to return loses its result and ends its block. */
static void finish_noreturn_calls() {
  auto_vec<gimple *> calls;
  basic_block block = nullptr;
  FOR_EACH_BB_FN (block, cfun)
    for (auto at = gsi_start_bb(block); !gsi_end_p(at); gsi_next(&at))
      if (is_gimple_call(gsi_stmt(at)) && gimple_call_noreturn_p(gsi_stmt(at)))
        calls.safe_push(gsi_stmt(at));
  for (gimple *call : calls) fixup_noreturn_call(call);
}

gcc_cursor gcc_cursor_before(gcc_stmt stmt) {
  return {gcc_stmt_block(stmt), stmt, gcc_stmt_location(stmt)};
}

gcc_cursor gcc_cursor_after(gcc_stmt stmt) {
  gcc_block block = gcc_stmt_block(stmt);
  bool is_phi = gcc_stmt_kind(stmt) == GCC_STMT_PHI;
  return {block, is_phi ? gcc_block_first_stmt(block) : gcc_stmt_next(stmt),
          gcc_stmt_location(stmt)};
}

gcc_cursor gcc_cursor_at_end(gcc_block block) { return {block, nullptr, {UNKNOWN_LOCATION}}; }

gcc_cursor gcc_cursor_on_edge(gcc_edge link) {
  edge e = unwrap(link);
  gimple *last = last_stmt(e->src);
  bool at_source = single_succ_p(e->src) && e->src != ENTRY_BLOCK_PTR_FOR_FN(cfun) &&
                   !(last && stmt_ends_bb_p(last));
  return gcc_cursor_at_end(wrap(at_source ? e->src : split_edge(e)));
}

void bridge::insert(const gcc_cursor &at, gimple *stmt) {
  gimple_set_location(stmt, at.location.id);
  gimple_stmt_iterator place =
      at.before ? gsi_for_stmt(unwrap(at.before)) : gsi_last_bb(unwrap(at.block));
  if (at.before || (!gsi_end_p(place) && stmt_ends_bb_p(gsi_stmt(place))))
    gsi_insert_before(&place, stmt, GSI_SAME_STMT);
  else
    gsi_insert_after(&place, stmt, GSI_NEW_STMT);
}

gcc_value gcc_emit(const gcc_cursor *at, const gcc_expression *expression) {
  tree result = make_ssa_name(expression->operation->type);
  insert(*at, build_statement(*expression, result));
  return wrap_value(result);
}

static gcc_value fold_or_emit(const gcc_cursor *at, const gcc_expression &expression) {
  gcc_value folded = gcc_expression_fold(&expression);
  return folded ? folded : gcc_emit(at, &expression);
}

gcc_value gcc_emit_unary(const gcc_cursor *at, gcc_opcode opcode, gcc_type type,
                         gcc_value operand) {
  return fold_or_emit(at, {gcc_operation_make(opcode, type), 1, {operand}});
}

gcc_value gcc_emit_binary(const gcc_cursor *at, gcc_opcode opcode, gcc_type type, gcc_value left,
                          gcc_value right) {
  gcc_expression expression = {gcc_operation_make(opcode, type), 2, {left, right}};
  if (gcc_operation_commutes(expression.operation) && !gcc_value_is_name(left))
    std::swap(expression.operands[0], expression.operands[1]);
  return fold_or_emit(at, expression);
}

gcc_value gcc_emit_convert(const gcc_cursor *at, gcc_type type, gcc_value operand) {
  if (useless_type_conversion_p(unwrap(type), TREE_TYPE(unwrap(operand)))) return operand;
  return gcc_emit_unary(at, GCC_OP_CONVERT, type, operand);
}

gcc_value gcc_emit_reinterpretation(const gcc_cursor *at, gcc_type type, gcc_value operand) {
  tree viewed = fold_build1(VIEW_CONVERT_EXPR, unwrap(type), unshare_expr(unwrap(operand)));
  if (is_gimple_val(viewed)) return wrap_value(viewed);
  gassign *stmt = gimple_build_assign(make_ssa_name(unwrap(type)), viewed);
  insert(*at, stmt);
  return wrap_value(gimple_assign_lhs(stmt));
}

gcc_stmt gcc_phi_create(gcc_block block, gcc_type type) {
  return wrap(create_phi_node(make_ssa_name(unwrap(type)), unwrap(block)));
}

void gcc_phi_set_argument(gcc_stmt phi, gcc_edge link, gcc_value argument) {
  auto *node = as_a<gphi *>(unwrap(phi));
  tree value = unshare_expr(unwrap(argument));
  if (gimple_phi_arg_def(node, unwrap(link)->dest_idx))
    SET_PHI_ARG_DEF(node, unwrap(link)->dest_idx, value);
  else
    add_phi_arg(node, value, unwrap(link), UNKNOWN_LOCATION);
}

void gcc_phi_become_conversion(gcc_stmt phi, gcc_value value) {
  tree result = gimple_phi_result(unwrap(phi));
  gimple_stmt_iterator start = gsi_after_labels(gimple_bb(unwrap(phi)));
  gimple_stmt_iterator place = gsi_for_stmt(unwrap(phi));
  remove_phi_node(&place, false);
  gsi_insert_before(&start, gimple_build_assign(result, NOP_EXPR, unwrap(value)), GSI_NEW_STMT);
}

static bool have_same_range(tree name, tree other) {
  if (!other || !types_compatible_p(TREE_TYPE(name), TREE_TYPE(other))) return false;
  range_info_def *a = SSA_NAME_RANGE_INFO(name), *b = SSA_NAME_RANGE_INFO(other);
  return a && b && SSA_NAME_RANGE_TYPE(name) == SSA_NAME_RANGE_TYPE(other) &&
         a->get_min() == b->get_min() && a->get_max() == b->get_max() &&
         a->get_nonzero_bits() == b->get_nonzero_bits();
}

void gcc_value_forget_promises(gcc_value value, gcc_value replaced) {
  tree name = unwrap(value);
  if (TREE_CODE(name) != SSA_NAME) return;
  /* A pointer's alignment follows from its definition, and stays. */
  if (POINTER_TYPE_P(TREE_TYPE(name))) {
    if (SSA_NAME_PTR_INFO(name)) SSA_NAME_PTR_INFO(name)->pt.null = 1;
  } else if (!have_same_range(name, unwrap(replaced))) {
    SSA_NAME_RANGE_INFO(name) = nullptr;
  }
}

static void drop_memory_definition(gimple *stmt) {
  tree state = gimple_vdef(stmt);
  if (!state || TREE_CODE(state) != SSA_NAME) return;
  unlink_stmt_vdef(stmt);
  release_ssa_name(state);
  gimple_set_vdef(stmt, NULL_TREE);
}

gcc_stmt gcc_stmt_become_copy(gcc_stmt stmt, gcc_value value) {
  gcc_stmt_protect_locals(stmt);
  gimple *old = unwrap(stmt);
  tree result = gimple_get_lhs(old);
  tree source = unshare_expr(unwrap(value));
  gassign *copy = useless_type_conversion_p(TREE_TYPE(result), TREE_TYPE(source))
                      ? gimple_build_assign(result, source)
                      : gimple_build_assign(result, NOP_EXPR, source);
  gimple_set_uid(copy, gimple_uid(old));
  drop_memory_definition(old);
  gimple_stmt_iterator place = gsi_for_stmt(old);
  gsi_replace(&place, copy, true);
  return wrap(copy);
}

static void refresh(gimple *stmt, tree value) {
  if (gimple_code(stmt) == GIMPLE_PHI) return;
  if (TREE_CODE(value) != SSA_NAME) {
    /* A constant in an address or a reference leaves the statement in need of folding. */
    gimple_stmt_iterator place = gsi_for_stmt(stmt);
    if (TREE_CODE(value) == ADDR_EXPR) fold_stmt_inplace(&place);
    if (gimple_assign_single_p(stmt) && TREE_CODE(gimple_assign_rhs1(stmt)) == ADDR_EXPR)
      recompute_tree_invariant_for_addr_expr(gimple_assign_rhs1(stmt));
    if (maybe_clean_eh_stmt(stmt)) at_pass_end(purge_exception_edges);
    if (is_gimple_call(stmt) && gimple_call_noreturn_p(stmt)) at_pass_end(finish_noreturn_calls);
  }
  update_stmt(stmt);
}

bool gcc_name_can_replace(gcc_value name, gcc_value value) {
  return !gcc_value_is_abnormal(name) && !gcc_value_is_abnormal(value) &&
         may_propagate_copy(unwrap(name), unwrap(value));
}

void gcc_name_replace(gcc_value name, gcc_value value) {
  imm_use_iterator uses;
  gimple *user = nullptr;
  FOR_EACH_IMM_USE_STMT (user, uses, unwrap(name)) {
    use_operand_p use = nullptr;
    FOR_EACH_IMM_USE_ON_STMT (use, uses) SET_USE(use, unshare_expr(unwrap(value)));
    refresh(user, unwrap(value));
  }
}

void gcc_stmt_remove(gcc_stmt stmt) {
  gimple *g = unwrap(stmt);
  gimple_stmt_iterator place = gsi_for_stmt(g);
  if (gimple_code(g) == GIMPLE_PHI) {
    remove_phi_node(&place, true);
    return;
  }
  drop_memory_definition(g);
  if (gsi_remove(&place, true)) at_pass_end(purge_exception_edges);
  release_defs(g);
}

static bool is_dead(tree name) {
  if (SSA_NAME_IN_FREE_LIST(name) || SSA_NAME_IS_DEFAULT_DEF(name) || !has_zero_uses(name))
    return false;
  gimple *stmt = SSA_NAME_DEF_STMT(name);
  if (gimple_code(stmt) == GIMPLE_PHI) return !virtual_operand_p(name);
  return (is_gimple_assign(stmt) || is_gimple_call(stmt)) && !gimple_vdef(stmt) &&
         !gcc_stmt_may_not_continue(wrap(stmt));
}

void gcc_name_remove_if_dead(gcc_value name) {
  auto_vec<gcc_value, 32> pending;
  if (gcc_value_is_name(name)) pending.quick_push(name);
  while (!pending.is_empty()) {
    tree next = unwrap(pending.pop());
    if (!is_dead(next)) continue;
    gcc_stmt stmt = wrap(SSA_NAME_DEF_STMT(next));
    unsigned known = pending.length(), count = gcc_stmt_uses(stmt, nullptr, 0);
    pending.safe_grow(known + count);
    gcc_stmt_uses(stmt, pending.address() + known, count);
    gcc_stmt_remove(stmt);
  }
}

void gcc_ssa_update(void) {
  quiet_dump quiet;
  if (loops_state_satisfies_p(LOOP_CLOSED_SSA))
    rewrite_into_loop_closed_ssa(nullptr, TODO_update_ssa);
  else if (need_ssa_update_p(cfun))
    update_ssa(TODO_update_ssa);
  gcc_loops_forget_analyses();
}
