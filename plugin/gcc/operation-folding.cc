/* What GCC can tell of an expression's outcome from its operands: a value, or a trap. */
#include "plugin/gcc/internal.hh"

#include <fold-const-call.h>

#include "plugin/gcc/operation.hh"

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

bool gcc_expression_depends_on_rounding(const gcc_expression *expression) {
  const gcc_operation_handle &operation = *expression->operation;
  if (!flag_rounding_math || operation.code == SSA_NAME || operation.code == MEM_REF) return false;
  return HONOR_SIGN_DEPENDENT_ROUNDING(operation.type) ||
         (operation.code == CALL_EXPR && expression->count &&
          HONOR_SIGN_DEPENDENT_ROUNDING(TREE_TYPE(unwrap(expression->operands[0]))));
}
