#include "plugin/gcc/internal.hh"

#include "plugin/gcc/scopes.h"

#include "plugin/gcc/references.hh"

static bool is_local(tree object) {
  tree base = get_base_address(object);
  if (base && TREE_CODE(base) == MEM_REF && TREE_CODE(TREE_OPERAND(base, 0)) == ADDR_EXPR)
    base = TREE_OPERAND(TREE_OPERAND(base, 0), 0);
  return base && VAR_P(base) && !is_global_var(base);
}

bool gcc_value_is_local_address(gcc_value value) {
  return TREE_CODE(unwrap(value)) == ADDR_EXPR && is_local(TREE_OPERAND(unwrap(value), 0));
}

bool gcc_stmt_takes_local_address(gcc_stmt stmt) {
  for (unsigned i = 0; i < gimple_num_ops(unwrap(stmt)); i++) {
    tree operand = gimple_op(unwrap(stmt), i);
    if (operand && gcc_value_is_local_address(wrap_value(operand))) return true;
  }
  return false;
}

gcc_ref gcc_ref_without_inlined_restrict(gcc_ref ref) {
  if (!has_inlined_restrict(innermost(unwrap(ref)))) return ref;
  tree copy = unshare_expr(unwrap(ref));
  forget_restrict(innermost(copy));
  return wrap_ref(copy);
}
