#include "plugin/gcc/internal.hh"

#include <stor-layout.h>

#include "plugin/gcc/variables.h"

#include "plugin/gcc/edit.h"

bool gcc_variable_holds(gcc_value base, int64_t offset, gcc_type type) {
  if (TREE_CODE(unwrap(base)) != ADDR_EXPR || offset < 0 || offset > INT_MAX) return false;
  tree variable = TREE_OPERAND(unwrap(base), 0);
  return DECL_P(variable) && !(VAR_P(variable) && DECL_WEAK(variable)) &&
         tree_fits_shwi_p(DECL_SIZE_UNIT(variable)) &&
         offset + int_size_in_bytes(unwrap(type)) <= tree_to_shwi(DECL_SIZE_UNIT(variable));
}

gcc_ref gcc_local_variable(gcc_value base) {
  if (TREE_CODE(unwrap(base)) != ADDR_EXPR) return nullptr;
  tree variable = TREE_OPERAND(unwrap(base), 0);
  bool is_local =
      VAR_P(variable) && auto_var_in_fn_p(variable, cfun->decl) && !TREE_THIS_VOLATILE(variable);
  return is_local ? wrap_ref(variable) : nullptr;
}

bool gcc_stmt_may_read_variable(gcc_stmt stmt, gcc_ref variable) {
  return ref_maybe_used_by_stmt_p(unwrap(stmt), unwrap(variable), false);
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

static void *note_state(ao_ref *, tree state, void *last) {
  *static_cast<tree *>(last) = state;
  return nullptr;
}

/* The variable that REF is a fixed part of, and which bytes. */
static tree part_of(tree ref, HOST_WIDE_INT *first, HOST_WIDE_INT *bytes) {
  bool is_reversed = false;
  tree whole = get_ref_base_and_extent_hwi(ref, first, bytes, &is_reversed);
  if (!whole || is_reversed || !VAR_P(whole) || *first % BITS_PER_UNIT || *bytes % BITS_PER_UNIT)
    return NULL_TREE;
  *first /= BITS_PER_UNIT;
  *bytes /= BITS_PER_UNIT;
  return whole;
}

gcc_value gcc_local_entry(gcc_value base, int64_t offset, gcc_type type, gcc_stmt load,
                          gcc_loop loop) {
  tree variable = unwrap(gcc_local_variable(base)), state = NULL_TREE;
  if (!variable || !gcc_variable_holds(base, offset, type)) return nullptr;
  HOST_WIDE_INT size = int_size_in_bytes(unwrap(type)), first = 0, bytes = 0;
  /* A nest rewritten earlier in this pass leaves the states of memory in pieces. */
  if (need_ssa_update_p(cfun)) gcc_ssa_update();
  ao_ref entry;
  ao_ref_init(&entry,
              build2(MEM_REF, unwrap(type), unwrap(base), build_int_cst(ptr_type_node, offset)));
  unsigned steps = 400;
  walk_non_aliased_vuses(&entry, gimple_vuse(unwrap(load)), false, note_state, nullptr, nullptr,
                         steps, &state);
  gimple *store = state ? SSA_NAME_DEF_STMT(state) : nullptr;
  if (!store || !gimple_assign_single_p(store) || gimple_has_volatile_ops(store) ||
      flow_bb_inside_loop_p(unwrap(loop), gimple_bb(store)) ||
      part_of(gimple_assign_lhs(store), &first, &bytes) != variable || offset < first ||
      offset + size > first + bytes)
    return nullptr;
  tree value = gimple_assign_rhs1(store);
  if (TREE_CODE(value) == CONSTRUCTOR)
    return CONSTRUCTOR_NELTS(value) ? nullptr : canonical(build_zero_cst(unwrap(type)));
  if (is_gimple_val(value))
    return bytes == size && useless_type_conversion_p(unwrap(type), TREE_TYPE(value))
               ? canonical(value)
               : nullptr;
  HOST_WIDE_INT from = 0, copied = 0;
  tree table = part_of(value, &from, &copied);
  return table && copied == bytes
             ? gcc_table_entry(wrap_value(build_fold_addr_expr(table)), from + offset - first, type)
             : nullptr;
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

gcc_value gcc_stack_variable(unsigned bytes) {
  tree word = size_type_node;
  tree type = build_array_type_nelts(word, CEIL(bytes, tree_to_uhwi(TYPE_SIZE_UNIT(word))));
  tree variable = create_tmp_var(type, "redelim_state");
  TREE_ADDRESSABLE(variable) = 1;
  return wrap_value(build_fold_addr_expr(variable));
}
