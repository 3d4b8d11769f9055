#include "plugin/gcc/internal.hh"

#include <builtins.h>
#include <fold-const-call.h>

#include "plugin/gcc/operation.h"

#include "plugin/gcc/operation.hh"
#include "plugin/gcc/pattern.hh"
#include "plugin/gcc/ssa.h"

namespace {

struct operation_hash : nofree_ptr_hash<gcc_operation_handle> {
  static hashval_t hash(const gcc_operation_handle *operation) {
    hashval_t hash = operation->code + MAX_TREE_CODES * TYPE_UID(operation->type);
    if (operation->callee) hash += DECL_UID(operation->callee);
    return hash + hash_pattern(operation->pattern);
  }
  static bool equal(const gcc_operation_handle *a, const gcc_operation_handle *b) {
    return a->code == b->code && a->comparison == b->comparison && a->type == b->type &&
           a->callee == b->callee && a->callee_type == b->callee_type &&
           a->internal == b->internal && a->reads_memory == b->reads_memory &&
           a->sets_errno == b->sets_errno && same_pattern(a->pattern, b->pattern);
  }
};

hash_table<operation_hash> *operations;

/* In the order of enum gcc_opcode. */
const tree_code opcode_codes[] = {
    SSA_NAME,     NOP_EXPR,     NEGATE_EXPR,    ABS_EXPR,          BIT_NOT_EXPR, PLUS_EXPR,
    MINUS_EXPR,   MULT_EXPR,    TRUNC_DIV_EXPR, POINTER_PLUS_EXPR, MIN_EXPR,     MAX_EXPR,
    BIT_AND_EXPR, BIT_IOR_EXPR, BIT_XOR_EXPR,   LSHIFT_EXPR,       RSHIFT_EXPR,  LT_EXPR,
    LE_EXPR,      GT_EXPR,      GE_EXPR,        EQ_EXPR,           NE_EXPR,      COND_EXPR,
    MEM_REF,      ADDR_EXPR,    CALL_EXPR};
static_assert(ARRAY_SIZE(opcode_codes) == GCC_OP_OTHER, "a code for each opcode");

} // namespace

static void forget_operations() {
  delete operations;
  operations = nullptr;
}

gcc_operation bridge::intern_operation(gcc_operation_handle wanted) {
  if (!operations) {
    operations = new hash_table<operation_hash>(64);
    at_pass_end(forget_operations);
  }
  wanted.type = unwrap(wrap_type(wanted.type));
  wanted.id = static_cast<unsigned>(operations->elements());
  gcc_operation_handle **slot = operations->find_slot(&wanted, INSERT);
  if (*slot) return *slot;
  wanted.pattern = make_pattern(wanted.pattern);
  return *slot = new (allocate_for_pass(sizeof wanted)) gcc_operation_handle(wanted);
}

gcc_operation_handle bridge::plain_operation(tree_code code, tree type) {
  return {code, ERROR_MARK, type, NULL_TREE, NULL_TREE, NULL_TREE, IFN_LAST, false, false, 0};
}

static bool add_operand(gcc_expression *expression, tree operand) {
  if (expression->count == GCC_MAX_OPERANDS) return false;
  if (TREE_CODE(operand) != SSA_NAME && !is_gimple_min_invariant(operand)) return false;
  expression->operands[expression->count++] = canonical(operand);
  return true;
}

static bool finish(gcc_expression *expression, const gcc_operation_handle &operation) {
  for (unsigned i = 0; i < expression->count; i++)
    if (gcc_value_is_abnormal(expression->operands[i])) return false;
  expression->operation = intern_operation(operation);
  return true;
}

static bool describe_pattern(tree node, bool is_load, gcc_expression *expression) {
  gcc_operation_handle operation =
      plain_operation(is_load ? MEM_REF : TREE_CODE(node), TREE_TYPE(node));
  operation.pattern = node;
  operation.reads_memory = is_load;
  tree base = is_load ? get_base_address(node) : NULL_TREE;
  if (base && VAR_P(base) && DECL_HARD_REGISTER(base)) return false;
  return collect_pattern_operands(node, expression) && finish(expression, operation);
}

static bool describe_assignment(gassign *stmt, gcc_expression *expression) {
  tree_code code = gimple_assign_rhs_code(stmt);
  tree first = gimple_assign_rhs1(stmt);
  gcc_operation_handle operation = plain_operation(code, TREE_TYPE(gimple_assign_lhs(stmt)));
  if (gimple_assign_single_p(stmt)) {
    if (gimple_vuse(stmt)) return describe_pattern(first, true, expression);
    if (is_gimple_val(first))
      return add_operand(expression, first) &&
             finish(expression, plain_operation(SSA_NAME, operation.type));
    return (code == ADDR_EXPR || handled_component_p(first)) &&
           describe_pattern(first, false, expression);
  }
  if (CONVERT_EXPR_CODE_P(code)) operation.code = NOP_EXPR;
  if (COMPARISON_CLASS_P(first)) {
    operation.comparison = TREE_CODE(first);
    if (code != COND_EXPR || !add_operand(expression, TREE_OPERAND(first, 0)) ||
        !add_operand(expression, TREE_OPERAND(first, 1)))
      return false;
  }
  for (unsigned i = COMPARISON_CLASS_P(first) ? 2 : 1; i < gimple_num_ops(stmt); i++)
    if (!add_operand(expression, gimple_op(stmt, i))) return false;
  return finish(expression, operation);
}

static bool describe_call(gcall *stmt, bool sets_errno, gcc_expression *expression) {
  gcc_operation_handle operation = plain_operation(CALL_EXPR, TREE_TYPE(gimple_call_lhs(stmt)));
  if (gimple_call_chain(stmt) || gimple_call_va_arg_pack_p(stmt)) return false;
  if (gimple_call_internal_p(stmt)) {
    operation.internal = gimple_call_internal_fn(stmt);
    /* The others are markers and checks, whose place matters. */
    if (gimple_vuse(stmt) || !direct_internal_fn_p(operation.internal)) return false;
  } else {
    operation.callee = gimple_call_fndecl(stmt);
    operation.callee_type = gimple_call_fntype(stmt);
    if (!operation.callee || fndecl_built_in_p(operation.callee, BUILT_IN_CONSTANT_P) ||
        fndecl_built_in_p(operation.callee, BUILT_IN_OBJECT_SIZE))
      return false;
  }
  operation.sets_errno = sets_errno;
  operation.reads_memory = !sets_errno && gimple_vuse(stmt);
  for (unsigned i = 0; i < gimple_call_num_args(stmt); i++)
    if (!add_operand(expression, gimple_call_arg(stmt, i))) return false;
  return finish(expression, operation);
}

static bool assigns_movable_name(gcc_stmt stmt) {
  gcc_value result = gcc_stmt_result(stmt);
  return result && !gcc_value_is_abnormal(result) && !gcc_stmt_may_throw(stmt) &&
         !gcc_stmt_ends_block(stmt);
}

bool gcc_stmt_expression(gcc_stmt stmt, gcc_expression *expression) {
  gimple *g = unwrap(stmt);
  expression->count = 0;
  if (!is_gimple_assign(g) && !is_gimple_call(g)) return false;
  if (gimple_vdef(g) || gimple_has_side_effects(g) || !assigns_movable_name(stmt)) return false;
  if (auto *call = dyn_cast<gcall *>(g)) return describe_call(call, false, expression);
  return describe_assignment(as_a<gassign *>(g), expression);
}

bool gcc_store_expression(gcc_stmt stmt, gcc_expression *expression) {
  gimple *g = unwrap(stmt);
  expression->count = 0;
  if (!gimple_assign_single_p(g) || !gimple_vdef(g) || gimple_has_volatile_ops(g)) return false;
  tree target = gimple_assign_lhs(g);
  return is_gimple_reg_type(TREE_TYPE(target)) && describe_pattern(target, true, expression);
}

void gcc_branch_expression(gcc_stmt stmt, gcc_expression *expression) {
  expression->count = 0;
  expression->operation =
      intern_operation(plain_operation(gimple_cond_code(unwrap(stmt)), boolean_type_node));
  add_operand(expression, gimple_cond_lhs(unwrap(stmt)));
  add_operand(expression, gimple_cond_rhs(unwrap(stmt)));
}

bool gcc_errno_call_expression(gcc_stmt stmt, gcc_expression *expression) {
  auto *call = dyn_cast<gcall *>(unwrap(stmt));
  expression->count = 0;
  if (!call || !gimple_vdef(call) || !flag_errno_math || flag_rounding_math ||
      !assigns_movable_name(stmt) || !gimple_call_builtin_p(call, BUILT_IN_NORMAL))
    return false;
  switch (DECL_FUNCTION_CODE(gimple_call_fndecl(call))) {
    // clang-format off
  CASE_FLT_FN(BUILT_IN_ACOS): CASE_FLT_FN(BUILT_IN_ACOSH): CASE_FLT_FN(BUILT_IN_ASIN):
  CASE_FLT_FN(BUILT_IN_ATAN2): CASE_FLT_FN(BUILT_IN_ATANH): CASE_FLT_FN(BUILT_IN_COSH):
  CASE_FLT_FN(BUILT_IN_ERFC): CASE_FLT_FN(BUILT_IN_EXP): CASE_FLT_FN(BUILT_IN_EXP10):
  CASE_FLT_FN(BUILT_IN_EXP2): CASE_FLT_FN(BUILT_IN_EXPM1): CASE_FLT_FN(BUILT_IN_FMOD):
  CASE_FLT_FN(BUILT_IN_HYPOT): CASE_FLT_FN(BUILT_IN_LOG): CASE_FLT_FN(BUILT_IN_LOG10):
  CASE_FLT_FN(BUILT_IN_LOG1P): CASE_FLT_FN(BUILT_IN_LOG2): CASE_FLT_FN(BUILT_IN_POW):
  CASE_FLT_FN(BUILT_IN_REMAINDER): CASE_FLT_FN(BUILT_IN_SINH): CASE_FLT_FN(BUILT_IN_SQRT):
  CASE_FLT_FN(BUILT_IN_TGAMMA): // clang-format on
          return describe_call(call, true, expression);
  default: return false;
  }
}

gcc_operation gcc_operation_make(gcc_opcode opcode, gcc_type result) {
  gcc_assert(opcode < GCC_OP_LOAD);
  bool real_division = opcode == GCC_OP_DIVIDE && FLOAT_TYPE_P(unwrap(result));
  return intern_operation(
      plain_operation(real_division ? RDIV_EXPR : opcode_codes[opcode], unwrap(result)));
}

gcc_opcode gcc_operation_opcode(gcc_operation operation) {
  if (operation->code == RDIV_EXPR) return GCC_OP_DIVIDE;
  for (unsigned i = 0; i < GCC_OP_OTHER; i++)
    if (opcode_codes[i] == operation->code) return static_cast<gcc_opcode>(i);
  return GCC_OP_OTHER;
}

gcc_type gcc_operation_type(gcc_operation operation) {
  return reinterpret_cast<gcc_type>(operation->type);
}
unsigned gcc_operation_id(gcc_operation operation) { return operation->id; }
bool gcc_operation_reads_memory(gcc_operation operation) { return operation->reads_memory; }
bool gcc_operation_sets_errno(gcc_operation operation) { return operation->sets_errno; }

const char *gcc_operation_text(gcc_operation operation) {
  switch (operation->code) {
  case CALL_EXPR: {
    if (!operation->callee) return internal_fn_name(operation->internal);
    const char *name = tree_text(operation->callee);
    const size_t prefix = strlen("__builtin_");
    return strncmp(name, "__builtin_", prefix) == 0 ? name + prefix : name;
  }
  case NOP_EXPR:
  case FLOAT_EXPR:
  case FIX_TRUNC_EXPR: return keep_text(ACONCAT(("(", tree_text(operation->type), ")", NULL)));
  case SSA_NAME: return "copy";
  case MEM_REF: return "load";
  case COND_EXPR: return "select";
  case ABS_EXPR:
  case ABSU_EXPR: return "abs";
  case PAREN_EXPR: return "";
  default: break;
  }
  const char *symbol = op_symbol_code(operation->code);
  return strchr(symbol, '?') ? get_tree_code_name(operation->code) : symbol;
}

bool gcc_operation_commutes(gcc_operation operation) {
  if (operation->code == MIN_EXPR || operation->code == MAX_EXPR)
    return !HONOR_NANS(operation->type) && !HONOR_SIGNED_ZEROS(operation->type);
  return commutative_tree_code(operation->code);
}

tree bridge::instantiate(const gcc_expression &expression) {
  return fill_pattern(expression.operation->pattern, expression.operands);
}

gimple *bridge::build_statement(const gcc_expression &expression, tree result) {
  const gcc_operation_handle &operation = *expression.operation;
  if (operation.pattern) return gimple_build_assign(result, instantiate(expression));
  auto_vec<tree, GCC_MAX_OPERANDS> operands;
  for (unsigned i = 0; i < expression.count; i++)
    operands.quick_push(unshare_expr(unwrap(expression.operands[i])));
  if (operation.code == CALL_EXPR) {
    gcall *call = operation.callee ? gimple_build_call_vec(operation.callee, operands)
                                   : gimple_build_call_internal_vec(operation.internal, operands);
    if (operation.callee) gimple_call_set_fntype(call, operation.callee_type);
    gimple_call_set_nothrow(call, true);
    gimple_call_set_lhs(call, result);
    return call;
  }
  if (operation.code == SSA_NAME) return gimple_build_assign(result, operands[0]);
  if (operation.comparison != ERROR_MARK) {
    tree test = build2(operation.comparison, boolean_type_node, operands[0], operands[1]);
    return gimple_build_assign(result, COND_EXPR, test, operands[2], operands[3]);
  }
  operands.quick_grow_cleared(3);
  return gimple_build_assign(result, operation.code, operands[0], operands[1], operands[2]);
}

static tree follow_nothing(tree) { return NULL_TREE; }

static tree fold_with_gcc(const gcc_expression &expression) {
  const gcc_operation_handle &operation = *expression.operation;
  auto operand = [&](unsigned i) { return unwrap(expression.operands[i]); };
  tree type = operation.type;
  if (operation.code == SSA_NAME) return operand(0);
  if (operation.code == MEM_REF) return fold_const_aggregate_ref(instantiate(expression));
  if (operation.code == ADDR_EXPR) return instantiate(expression);
  if (operation.pattern) return fold(instantiate(expression));
  if (operation.code == CALL_EXPR) {
    combined_fn callee = CFN_LAST;
    if (!operation.callee)
      callee = as_combined_fn(operation.internal);
    else if (fndecl_built_in_p(operation.callee, BUILT_IN_NORMAL) &&
             operation.callee_type == TREE_TYPE(operation.callee))
      callee = as_combined_fn(DECL_FUNCTION_CODE(operation.callee));
    if (callee == CFN_LAST || operation.reads_memory) return NULL_TREE;
    if (expression.count == 1) return fold_const_call(callee, type, operand(0));
    return expression.count == 2 ? fold_const_call(callee, type, operand(0), operand(1))
                                 : NULL_TREE;
  }
  switch (expression.count) {
  case 1: return gimple_simplify(operation.code, type, operand(0), nullptr, follow_nothing);
  case 2:
    return gimple_simplify(operation.code, type, operand(0), operand(1), nullptr, follow_nothing);
  case 3:
    return gimple_simplify(operation.code, type, operand(0), operand(1), operand(2), nullptr,
                           follow_nothing);
  default: return NULL_TREE;
  }
}

gcc_value gcc_expression_fold(const gcc_expression *expression) {
  fold_defer_overflow_warnings();
  tree folded = fold_with_gcc(*expression);
  fold_undefer_and_ignore_overflow_warnings();
  if (!folded || (TREE_CODE(folded) != SSA_NAME && !is_gimple_min_invariant(folded)) ||
      !useless_type_conversion_p(expression->operation->type, TREE_TYPE(folded)))
    return nullptr;
  return canonical(folded);
}

bool gcc_expression_may_trap(const gcc_expression *expression) {
  const gcc_operation_handle &operation = *expression->operation;
  if (operation.code == CALL_EXPR) return true;
  if (operation.pattern) return tree_could_trap_p(instantiate(*expression));
  tree_code code = operation.comparison != ERROR_MARK ? operation.comparison : operation.code;
  tree first = TREE_TYPE(unwrap(expression->operands[0]));
  tree divisor = expression->count == 2 ? unwrap(expression->operands[1]) : NULL_TREE;
  bool floating = FLOAT_TYPE_P(first) || FLOAT_TYPE_P(operation.type);
  bool traps = ANY_INTEGRAL_TYPE_P(operation.type) && TYPE_OVERFLOW_TRAPS(operation.type);
  if (code == COND_EXPR || code == VEC_COND_EXPR) return false;
  return operation_could_trap_p(code, floating, traps, divisor);
}
