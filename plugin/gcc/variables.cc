#include "plugin/gcc/internal.hh"

#include <stor-layout.h>

#include "plugin/gcc/variables.h"

bool gcc_variable_holds(gcc_value base, int64_t offset, gcc_type type) {
  if (TREE_CODE(unwrap(base)) != ADDR_EXPR || offset < 0 || offset > INT_MAX) return false;
  tree variable = TREE_OPERAND(unwrap(base), 0);
  return DECL_P(variable) && !(VAR_P(variable) && DECL_WEAK(variable)) &&
         tree_fits_shwi_p(DECL_SIZE_UNIT(variable)) &&
         offset + int_size_in_bytes(unwrap(type)) <= tree_to_shwi(DECL_SIZE_UNIT(variable));
}

bool gcc_variable_is_private(gcc_value base) {
  return !may_be_aliased(TREE_OPERAND(unwrap(base), 0));
}

gcc_value gcc_table_entry(gcc_value base, int64_t offset, gcc_type type) {
  if (!gcc_variable_holds(base, offset, type)) return nullptr;
  tree table = TREE_OPERAND(unwrap(base), 0);
  tree contents = VAR_P(table) ? ctor_for_folding(table) : NULL_TREE;
  if (!contents || contents == error_mark_node) return nullptr;
  tree entry = fold_ctor_reference(unwrap(type), contents, offset * BITS_PER_UNIT,
                                   tree_to_uhwi(TYPE_SIZE(unwrap(type))), table);
  bool usable =
      entry && CONSTANT_CLASS_P(entry) && useless_type_conversion_p(unwrap(type), TREE_TYPE(entry));
  return usable ? canonical(entry) : nullptr;
}

bool gcc_stmt_is_lifetime_mark(gcc_stmt stmt, gcc_value *base) {
  if (!gimple_clobber_p(unwrap(stmt)) || !VAR_P(gimple_assign_lhs(unwrap(stmt)))) return false;
  *base = canonical(build_fold_addr_expr(gimple_assign_lhs(unwrap(stmt))));
  return true;
}

bool gcc_ref_is_constant_table(gcc_ref ref) {
  tree table = get_base_address(unwrap(ref));
  return VAR_P(table) && TREE_READONLY(table) && is_global_var(table) && DECL_INITIAL(table);
}

/* One array that grows. Several, each with an end to its life, could share a slot too; but GCC
   would take the slot back early once it had merged two computations of an address. */
static tree stack_buffer;

static void forget_stack_buffer() { stack_buffer = NULL_TREE; }

gcc_value gcc_stack_reserve(unsigned bytes) {
  tree domain = build_index_type(size_int(bytes - 1));
  if (!stack_buffer) {
    tree type = build_distinct_type_copy(build_array_type(unsigned_char_type_node, domain));
    SET_TYPE_STRUCTURAL_EQUALITY(type);
    stack_buffer = create_tmp_var(type, "redelim_buffer");
    TREE_ADDRESSABLE(stack_buffer) = 1;
    at_pass_end(forget_stack_buffer);
  } else if (int_size_in_bytes(TREE_TYPE(stack_buffer)) < bytes) {
    tree type = TREE_TYPE(stack_buffer);
    TYPE_DOMAIN(type) = domain;
    TYPE_SIZE(type) = NULL_TREE;
    layout_type(type);
    relayout_decl(stack_buffer);
  }
  return wrap_value(build_fold_addr_expr(stack_buffer));
}
