#include "plugin/gcc/internal.hh"

#include <tree-hash-traits.h>

#include "plugin/gcc/ssa.h"

static bool is_hidden(const gimple *stmt) {
  return is_gimple_debug(stmt) || gimple_code(stmt) == GIMPLE_LABEL;
}

static gcc_stmt forward_from(gimple *stmt) {
  while (stmt && is_hidden(stmt)) stmt = stmt->next;
  return wrap(stmt);
}

/* The first statement's link leads round to the last, which has no next. */
static gimple *before(gimple *stmt) { return stmt->prev->next ? stmt->prev : nullptr; }

static gcc_stmt backward_from(gimple *stmt) {
  while (stmt && is_hidden(stmt)) stmt = before(stmt);
  return wrap(stmt);
}

gcc_stmt gcc_block_first_phi(gcc_block block) { return wrap(phi_nodes(unwrap(block))); }
gcc_stmt gcc_block_first_stmt(gcc_block block) { return forward_from(bb_seq(unwrap(block))); }
gcc_stmt gcc_block_last_stmt(gcc_block block) {
  return backward_from(gimple_seq_last(bb_seq(unwrap(block))));
}
gcc_stmt gcc_stmt_next(gcc_stmt stmt) { return forward_from(unwrap(stmt)->next); }
gcc_stmt gcc_stmt_previous(gcc_stmt stmt) { return backward_from(before(unwrap(stmt))); }

enum gcc_stmt_kind gcc_stmt_kind(gcc_stmt stmt) {
  switch (gimple_code(unwrap(stmt))) {
  case GIMPLE_PHI: return GCC_STMT_PHI;
  case GIMPLE_ASSIGN: return GCC_STMT_ASSIGN;
  case GIMPLE_CALL: return GCC_STMT_CALL;
  case GIMPLE_COND: return GCC_STMT_BRANCH;
  case GIMPLE_SWITCH: return GCC_STMT_SWITCH;
  case GIMPLE_RETURN: return GCC_STMT_RETURN;
  default: return GCC_STMT_OTHER;
  }
}

gcc_block gcc_stmt_block(gcc_stmt stmt) { return wrap(gimple_bb(unwrap(stmt))); }
gcc_location gcc_stmt_location(gcc_stmt stmt) { return {gimple_location(unwrap(stmt))}; }

gcc_value gcc_stmt_result(gcc_stmt stmt) {
  gimple *g = unwrap(stmt);
  tree result = gimple_code(g) == GIMPLE_PHI ? gimple_phi_result(g) : gimple_get_lhs(g);
  return result && TREE_CODE(result) == SSA_NAME ? wrap_value(result) : nullptr;
}

bool gcc_stmt_has_side_effects(gcc_stmt stmt) { return gimple_has_side_effects(unwrap(stmt)); }
bool gcc_stmt_ends_block(gcc_stmt stmt) { return stmt_ends_bb_p(unwrap(stmt)); }
bool gcc_stmt_may_throw(gcc_stmt stmt) { return stmt_could_throw_p(cfun, unwrap(stmt)); }
bool gcc_stmt_may_trap(gcc_stmt stmt) {
  return is_gimple_call(unwrap(stmt)) || gimple_could_trap_p(unwrap(stmt));
}

bool gcc_stmt_may_not_continue(gcc_stmt stmt) {
  gimple *g = unwrap(stmt);
  if (gimple_has_side_effects(g) || stmt_could_throw_p(cfun, g)) return true;
  /* A sanitizer's check is const to GCC, yet may stop the program. */
  return flag_sanitize && is_gimple_call(g) && gimple_call_internal_p(g);
}

const char *gcc_stmt_text(gcc_stmt stmt) {
  pretty_printer printer;
  pp_gimple_stmt_1(&printer, unwrap(stmt), 0, TDF_SLIM);
  return keep_text(pp_formatted_text(&printer));
}

unsigned gcc_stmt_mark(gcc_stmt stmt) { return gimple_uid(unwrap(stmt)); }
void gcc_stmt_set_mark(gcc_stmt stmt, unsigned mark) { gimple_set_uid(unwrap(stmt), mark); }

unsigned gcc_stmt_uses(gcc_stmt stmt, gcc_value *uses, unsigned capacity) {
  unsigned count = 0;
  auto note = [&](tree use) {
    if (!use || TREE_CODE(use) != SSA_NAME || virtual_operand_p(use)) return;
    if (count < capacity) uses[count] = wrap_value(use);
    count++;
  };
  if (auto *phi = dyn_cast<gphi *>(unwrap(stmt))) {
    for (unsigned i = 0; i < gimple_phi_num_args(phi); i++) note(gimple_phi_arg_def(phi, i));
    return count;
  }
  ssa_op_iter operands;
  tree use = NULL_TREE;
  FOR_EACH_SSA_TREE_OPERAND (use, unwrap(stmt), operands, SSA_OP_USE) note(use);
  return count;
}

gcc_value gcc_phi_argument(gcc_stmt phi, unsigned pred_index) {
  return canonical(gimple_phi_arg_def(unwrap(phi), pred_index));
}

unsigned gcc_name_id_limit(void) { return num_ssa_names; }
unsigned gcc_name_id(gcc_value name) { return SSA_NAME_VERSION(unwrap(name)); }
gcc_value gcc_name_with_id(unsigned id) { return wrap_value(ssa_name(id)); }

bool gcc_value_is_name(gcc_value value) { return TREE_CODE(unwrap(value)) == SSA_NAME; }
bool gcc_value_is_memory(gcc_value value) { return virtual_operand_p(unwrap(value)); }
bool gcc_value_is_abnormal(gcc_value value) {
  return gcc_value_is_name(value) && SSA_NAME_OCCURS_IN_ABNORMAL_PHI(unwrap(value));
}
bool gcc_value_is_undefined(gcc_value value) {
  return gcc_value_is_name(value) && !gcc_value_is_memory(value) &&
         ssa_undefined_value_p(unwrap(value), false);
}
gcc_type gcc_value_type(gcc_value value) { return wrap_type(TREE_TYPE(unwrap(value))); }

gcc_stmt gcc_value_definition(gcc_value value) {
  if (!gcc_value_is_name(value) || SSA_NAME_IS_DEFAULT_DEF(unwrap(value))) return nullptr;
  return wrap(SSA_NAME_DEF_STMT(unwrap(value)));
}

gcc_block gcc_value_block(gcc_value value) {
  gcc_stmt definition = gcc_value_definition(value);
  return definition ? gcc_stmt_block(definition) : wrap(ENTRY_BLOCK_PTR_FOR_FN(cfun));
}

const char *gcc_value_text(gcc_value value) { return tree_text(unwrap(value)); }

namespace {
/* operand_equal_p takes 0.0 for -0.0 under some flags, and ignores most of the type. */
struct constant_hash : tree_operand_hash {
  static hashval_t hash(tree node) {
    if (TREE_CODE(node) != INTEGER_CST) return tree_operand_hash::hash(node);
    return static_cast<hashval_t>(TREE_INT_CST_LOW(node) * 67 + TYPE_PRECISION(TREE_TYPE(node)));
  }
  static bool equal(tree a, tree b) {
    if (a == b) return true;
    if (!types_compatible_p(TREE_TYPE(a), TREE_TYPE(b))) return false;
    if (TREE_CODE(a) == REAL_CST && TREE_CODE(b) == REAL_CST)
      return real_identical(TREE_REAL_CST_PTR(a), TREE_REAL_CST_PTR(b));
    return operand_equal_p(a, b, 0);
  }
};
hash_table<constant_hash> *constants;
} // namespace

static void forget_constants() {
  delete constants;
  constants = nullptr;
}

gcc_value gcc_value_canonical(gcc_value value) {
  if (!value || gcc_value_is_name(value)) return value;
  if (!constants) {
    constants = new hash_table<constant_hash>(64);
    at_pass_end(forget_constants);
  }
  tree constant = unwrap(value);
  if (TREE_OVERFLOW_P(constant)) constant = drop_tree_overflow(constant);
  tree *slot = constants->find_slot(constant, INSERT);
  if (!*slot) *slot = unshare_expr_without_location(constant);
  return wrap_value(*slot);
}

gcc_value bridge::canonical(tree value) { return gcc_value_canonical(wrap_value(value)); }

unsigned gcc_name_users(gcc_value name, gcc_stmt *users, unsigned capacity) {
  unsigned count = 0;
  imm_use_iterator uses;
  use_operand_p use = nullptr;
  FOR_EACH_IMM_USE_FAST (use, uses, unwrap(name)) {
    if (is_gimple_debug(USE_STMT(use))) continue;
    if (count < capacity) users[count] = wrap(USE_STMT(use));
    count++;
  }
  return count;
}

bool gcc_name_is_used(gcc_value name) { return !has_zero_uses(unwrap(name)); }

gcc_stmt gcc_name_single_user(gcc_value name) {
  use_operand_p use = nullptr;
  gimple *user = nullptr;
  return single_imm_use(unwrap(name), &use, &user) ? wrap(user) : nullptr;
}

bool gcc_value_integer(gcc_value value, int64_t *result) {
  if (!tree_fits_shwi_p(unwrap(value))) return false;
  *result = tree_to_shwi(unwrap(value));
  return true;
}

gcc_value gcc_constant(gcc_type type, int64_t number) {
  tree whole = unwrap(type);
  tree scalar = VECTOR_TYPE_P(whole) ? TREE_TYPE(whole) : whole;
  tree constant = INTEGRAL_TYPE_P(scalar) || POINTER_TYPE_P(scalar)
                      ? build_int_cst(scalar, number)
                      : fold_convert(scalar, build_int_cst(long_long_integer_type_node, number));
  return canonical(scalar == whole ? constant : build_vector_from_val(whole, constant));
}

bool gcc_value_bits(gcc_value value, int64_t *result) {
  if (TREE_CODE(unwrap(value)) != INTEGER_CST) return false;
  *result = wi::to_widest(unwrap(value)).to_shwi();
  return true;
}

bool gcc_value_signed(gcc_value value, int64_t *result) {
  if (TREE_CODE(unwrap(value)) != INTEGER_CST || !wi::fits_shwi_p(wi::to_wide(unwrap(value))))
    return false;
  *result = wi::to_wide(unwrap(value)).to_shwi();
  return true;
}
