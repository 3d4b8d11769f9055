/* From a statement to the expression that it computes, and back. */
#include "plugin/gcc/internal.hh"

#include "plugin/gcc/operation.hh"
#include "plugin/gcc/pattern.hh"
#include "plugin/gcc/ssa.h"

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
