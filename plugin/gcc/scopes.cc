#include "plugin/gcc/internal.hh"

#include "plugin/gcc/scopes.h"

#include "plugin/gcc/edit.h"
#include "plugin/gcc/references.hh"
#include "plugin/gcc/ssa.h"

/* The local variable that OPERAND is an address in, if any. */
static tree addressed_local(tree operand) {
  if (!operand || TREE_CODE(operand) != ADDR_EXPR) return NULL_TREE;
  tree base = get_base_address(TREE_OPERAND(operand, 0));
  if (base && TREE_CODE(base) == MEM_REF && TREE_CODE(TREE_OPERAND(base, 0)) == ADDR_EXPR)
    base = TREE_OPERAND(TREE_OPERAND(base, 0), 0);
  return base && VAR_P(base) && !is_global_var(base) ? base : NULL_TREE;
}

bool gcc_value_is_local_address(gcc_value value) { return addressed_local(unwrap(value)); }

bool gcc_stmt_takes_local_address(gcc_stmt stmt) {
  for (unsigned i = 0; i < gimple_num_ops(unwrap(stmt)); i++)
    if (addressed_local(gimple_op(unwrap(stmt), i))) return true;
  return false;
}

namespace {
struct protection {
  auto_bitmap locals;                 /* By uid. */
  auto_bitmap traced_up, traced_down; /* Names, so that a pass follows each only once. */
} * protecting;
} // namespace

/* The uid of the protected local whose life STMT ends, or -1. */
static int ended_local(gimple *stmt) {
  if (!gimple_clobber_p(stmt) || !VAR_P(gimple_assign_lhs(stmt))) return -1;
  int uid = static_cast<int>(DECL_UID(gimple_assign_lhs(stmt)));
  return bitmap_bit_p(protecting->locals, uid) ? uid : -1;
}

/* Whether some path runs from one of ENDS to another, or back to it. */
static bool lives_again(const vec<gimple *> &ends) {
  auto_bitmap ending, reached;
  auto_vec<basic_block> pending;
  for (gimple *end : ends) {
    if (!bitmap_set_bit(ending, gimple_bb(end)->index)) return true;
    pending.safe_push(gimple_bb(end));
  }
  while (!pending.is_empty())
    for (edge link : pending.pop()->succs)
      if (bitmap_set_bit(reached, link->dest->index)) pending.safe_push(link->dest);
  return bitmap_intersect_p(ending, reached);
}

static void join_lives() {
  auto_vec<gimple *> all;
  basic_block block = nullptr;
  FOR_EACH_BB_FN (block, cfun)
    for (auto at = gsi_start_bb(block); !gsi_end_p(at); gsi_next(&at))
      if (ended_local(gsi_stmt(at)) >= 0) all.safe_push(gsi_stmt(at));
  while (!all.is_empty()) {
    auto_vec<gimple *> ends;
    int local = ended_local(all.last());
    for (unsigned i = all.length(); i-- > 0;) {
      if (ended_local(all[i]) != local) continue;
      ends.safe_push(all[i]);
      all.unordered_remove(i);
    }
    if (!lives_again(ends)) continue;
    for (gimple *end : ends) gcc_stmt_remove(wrap(end));
  }
}

static void finish_protection() {
  if (!bitmap_empty_p(protecting->locals)) join_lives();
  delete protecting;
  protecting = nullptr;
}

static unsigned operand_count(gimple *stmt) {
  return is_a<gphi *>(stmt) ? gimple_phi_num_args(stmt) : gimple_num_ops(stmt);
}

static tree operand_of(gimple *stmt, unsigned i) {
  return is_a<gphi *>(stmt) ? gimple_phi_arg_def(stmt, i) : gimple_op(stmt, i);
}

static void protect_mentioned(gimple *stmt) {
  for (unsigned i = 0; i < operand_count(stmt); i++)
    if (tree local = addressed_local(operand_of(stmt, i)))
      bitmap_set_bit(protecting->locals, static_cast<int>(DECL_UID(local)));
}

/* Memory is not followed: the end of a life changes it, so nothing read from it is merged. */
static void trace(gimple *stmt, bitmap traced, vec<gimple *> *pending) {
  gcc_value result = gcc_stmt_result(wrap(stmt));
  if (result && !gimple_vuse(stmt) && bitmap_set_bit(traced, static_cast<int>(gcc_name_id(result))))
    pending->safe_push(stmt);
}

static void protect_sources(gimple *first) {
  auto_vec<gimple *, 16> pending;
  pending.quick_push(first);
  while (!pending.is_empty()) {
    gimple *stmt = pending.pop();
    protect_mentioned(stmt);
    ssa_op_iter operands;
    use_operand_p use = nullptr;
    FOR_EACH_PHI_OR_STMT_USE(use, stmt, operands, SSA_OP_USE)
    if (USE_FROM_PTR(use) && TREE_CODE(USE_FROM_PTR(use)) == SSA_NAME)
      trace(SSA_NAME_DEF_STMT(USE_FROM_PTR(use)), protecting->traced_up, &pending);
  }
}

static void protect_users(gimple *first) {
  auto_vec<gimple *, 16> pending;
  pending.quick_push(first);
  while (!pending.is_empty()) {
    gimple *stmt = pending.pop();
    protect_mentioned(stmt);
    imm_use_iterator users;
    use_operand_p use = nullptr;
    FOR_EACH_IMM_USE_FAST (use, users, unwrap(gcc_stmt_result(wrap(stmt))))
      trace(USE_STMT(use), protecting->traced_down, &pending);
  }
}

void gcc_stmt_protect_locals(gcc_stmt stmt) {
  if (!protecting) {
    protecting = new protection;
    at_pass_end(finish_protection);
  }
  protect_sources(unwrap(stmt));
  if (gcc_stmt_result(stmt)) protect_users(unwrap(stmt));
}

gcc_ref gcc_ref_without_inlined_restrict(gcc_ref ref) {
  if (!has_inlined_restrict(innermost(unwrap(ref)))) return ref;
  tree copy = unshare_expr(unwrap(ref));
  forget_restrict(innermost(copy));
  return wrap_ref(copy);
}
