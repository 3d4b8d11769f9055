#include "plugin/gcc/internal.hh"

#include <builtins.h>
#include <stor-layout.h>

#include "plugin/gcc/elements.h"

#include "plugin/gcc/operation.hh"
#include "plugin/gcc/ssa.h"

static gcc_value canonical(tree value) { return gcc_value_canonical(wrap_value(value)); }

static bool add_subscript(tree array_ref, gcc_element *element) {
  tree item = TREE_TYPE(TREE_TYPE(TREE_OPERAND(array_ref, 0)));
  tree stated_size = TREE_OPERAND(array_ref, 3);
  tree size = stated_size ? stated_size : TYPE_SIZE_UNIT(item);
  tree lowest = array_ref_low_bound(array_ref);
  auto is_operand = [](tree t) {
    return t && (TREE_CODE(t) == SSA_NAME || TREE_CODE(t) == INTEGER_CST);
  };
  if (element->count == GCC_MAX_SUBSCRIPTS || !is_operand(size) || !is_operand(lowest))
    return false;
  element->subscripts[element->count++] = {canonical(TREE_OPERAND(array_ref, 1)), canonical(lowest),
                                           canonical(size),
                                           stated_size ? TYPE_ALIGN_UNIT(item) : 1};
  return true;
}

static bool add_component(tree node, gcc_element *element) {
  switch (TREE_CODE(node)) {
  case ARRAY_REF: return add_subscript(node, element);
  case REALPART_EXPR: return true;
  case IMAGPART_EXPR: element->offset += int_size_in_bytes(TREE_TYPE(node)); return true;
  case COMPONENT_REF: {
    tree field = TREE_OPERAND(node, 1);
    if (DECL_BIT_FIELD(field) || DECL_BIT_FIELD_TYPE(field) || TREE_OPERAND(node, 2) ||
        !tree_fits_shwi_p(DECL_FIELD_OFFSET(field)))
      return false;
    element->offset += int_byte_position(field);
    return true;
  }
  default: return false;
  }
}

static bool decompose(tree node, gcc_element *element) {
  element->offset = 0;
  element->count = 0;
  if (!ADDR_SPACE_GENERIC_P(TYPE_ADDR_SPACE(TREE_TYPE(node))) ||
      reverse_storage_order_for_component_p(node))
    return false;
  for (;;) {
    for (; handled_component_p(node); node = TREE_OPERAND(node, 0))
      if (!add_component(node, element)) return false;
    if (TREE_CODE(node) != MEM_REF) break;
    HOST_WIDE_INT offset = mem_ref_offset(node).force_shwi().coeffs[0];
    if (REF_REVERSE_STORAGE_ORDER(node) ||
        __builtin_add_overflow(element->offset, offset, &element->offset))
      return false;
    node = TREE_OPERAND(node, 0);
    if (TREE_CODE(node) != ADDR_EXPR) {
      element->base = canonical(node);
      return ADDR_SPACE_GENERIC_P(TYPE_ADDR_SPACE(TREE_TYPE(TREE_TYPE(node))));
    }
    node = TREE_OPERAND(node, 0);
  }
  if (VAR_P(node) ? DECL_HARD_REGISTER(node) || DECL_THREAD_LOCAL_P(node)
                  : TREE_CODE(node) != PARM_DECL)
    return false;
  if (DECL_HAS_VALUE_EXPR_P(node) || !decl_address_invariant_p(node)) return false;
  element->base = canonical(build_fold_addr_expr(node));
  return true;
}

bool gcc_ref_element(gcc_ref ref, gcc_element *element) { return decompose(unwrap(ref), element); }

bool gcc_address_element(gcc_value address, gcc_element *element) {
  return TREE_CODE(unwrap(address)) == ADDR_EXPR &&
         decompose(TREE_OPERAND(unwrap(address), 0), element);
}

bool gcc_taken_address_element(gcc_stmt stmt, gcc_element *element) {
  return gimple_assign_single_p(unwrap(stmt)) &&
         gcc_address_element(wrap_value(gimple_assign_rhs1(unwrap(stmt))), element);
}

bool gcc_ref_is_aligned(gcc_ref ref) {
  return get_object_alignment(unwrap(ref)) >= TYPE_ALIGN(TYPE_MAIN_VARIANT(TREE_TYPE(unwrap(ref))));
}

bool gcc_ref_may_be_errno(gcc_ref ref) {
  ao_ref access;
  ao_ref_init(&access, unwrap(ref));
  if (handled_component_p(unwrap(ref))) return false;
  return alias_sets_conflict_p(ao_ref_alias_set(&access), get_alias_set(integer_type_node)) &&
         !DECL_P(ao_ref_base(&access));
}

bool gcc_refs_access_alike(gcc_ref first, gcc_ref second) {
  return types_compatible_p(TREE_TYPE(unwrap(first)), TREE_TYPE(unwrap(second))) &&
         get_alias_set(unwrap(first)) == get_alias_set(unwrap(second));
}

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

static bool add_parts(tree to, tree from, gcc_copy *copy, HOST_WIDE_INT *bytes) {
  tree type = TREE_TYPE(to);
  if (TREE_CODE(type) == RECORD_TYPE) {
    for (tree field = TYPE_FIELDS(type); field; field = DECL_CHAIN(field)) {
      auto part = [&](tree whole) {
        return build3(COMPONENT_REF, TREE_TYPE(field), whole, field, NULL_TREE);
      };
      if (TREE_CODE(field) == FIELD_DECL && (DECL_BIT_FIELD(field) || TREE_THIS_VOLATILE(field) ||
                                             !add_parts(part(to), part(from), copy, bytes)))
        return false;
    }
    return true;
  }
  if (TREE_CODE(type) == ARRAY_TYPE) {
    HOST_WIDE_INT whole = int_size_in_bytes(type), item = int_size_in_bytes(TREE_TYPE(type));
    tree domain = TYPE_DOMAIN(type);
    if (item <= 0 || !domain || !TYPE_MIN_VALUE(domain) || !integer_zerop(TYPE_MIN_VALUE(domain)))
      return false;
    for (HOST_WIDE_INT i = 0; i < whole / item; i++) {
      auto part = [&](tree array) {
        return build4(ARRAY_REF, TREE_TYPE(type), array, size_int(i), NULL_TREE, NULL_TREE);
      };
      if (!add_parts(part(to), part(from), copy, bytes)) return false;
    }
    return true;
  }
  bool is_number =
      TREE_CODE(type) == INTEGER_TYPE || SCALAR_FLOAT_TYPE_P(type) || POINTER_TYPE_P(type);
  if (!is_number || int_size_in_bytes(type) > UNITS_PER_WORD || copy->count == GCC_MAX_COPIED)
    return false;
  copy->to[copy->count] = wrap_ref(to);
  copy->from[copy->count++] = wrap_ref(from);
  *bytes += int_size_in_bytes(type);
  return true;
}

bool gcc_stmt_copy(gcc_stmt stmt, gcc_copy *copy) {
  gimple *g = unwrap(stmt);
  if (!gimple_assign_load_p(g) || !gimple_store_p(g)) return false;
  tree to = gimple_assign_lhs(g), from = gimple_assign_rhs1(g);
  HOST_WIDE_INT bytes = 0;
  copy->count = 0;
  return TYPE_MAIN_VARIANT(TREE_TYPE(to)) == TYPE_MAIN_VARIANT(TREE_TYPE(from)) &&
         add_parts(to, from, copy, &bytes) && bytes == int_size_in_bytes(TREE_TYPE(to));
}

static bool is_field(tree node, const char *name) {
  if (TREE_CODE(node) != COMPONENT_REF) return false;
  tree identifier = DECL_NAME(TREE_OPERAND(node, 1));
  return identifier && strcmp(IDENTIFIER_POINTER(identifier), name) == 0;
}

bool gcc_ref_is_first_stride(gcc_ref ref) {
  if (!is_field(unwrap(ref), "stride")) return false;
  tree dimension = TREE_OPERAND(unwrap(ref), 0);
  return TREE_CODE(dimension) == ARRAY_REF && integer_zerop(TREE_OPERAND(dimension, 1)) &&
         is_field(TREE_OPERAND(dimension, 0), "dim");
}

bool gcc_ref_is_constant_table(gcc_ref ref) {
  tree table = get_base_address(unwrap(ref));
  return VAR_P(table) && TREE_READONLY(table) && is_global_var(table) && DECL_INITIAL(table);
}

/* Front ends name their copies of `u` "u.0", and fields that they split off "u$data". */
static const char *user_name(tree identifier) {
  if (!identifier) return nullptr;
  char *name = const_cast<char *>(keep_text(IDENTIFIER_POINTER(identifier)));
  name[strcspn(name, ".$")] = '\0';
  return *name ? name : nullptr;
}

const char *gcc_value_user_name(gcc_value value) {
  tree node = unwrap(value);
  if (TREE_CODE(node) == ADDR_EXPR) return gcc_ref_user_name(wrap_ref(TREE_OPERAND(node, 0)));
  return TREE_CODE(node) == SSA_NAME ? user_name(SSA_NAME_IDENTIFIER(node)) : nullptr;
}

const char *gcc_ref_user_name(gcc_ref ref) {
  tree base = get_base_address(unwrap(ref));
  if (DECL_P(base)) return user_name(DECL_NAME(base));
  return TREE_CODE(base) == MEM_REF ? gcc_value_user_name(wrap_value(TREE_OPERAND(base, 0)))
                                    : nullptr;
}

gcc_value gcc_emit_pointer_bits(const gcc_cursor *at, gcc_value pointer) {
  if (TREE_CODE(unwrap(pointer)) == ADDR_EXPR) mark_addressable(TREE_OPERAND(unwrap(pointer), 0));
  return gcc_emit_convert(at, wrap_type(sizetype), pointer);
}

gcc_type gcc_type_pointer(void) { return wrap_type(ptr_type_node); }

static tree access_at(tree type, gcc_ref like, gcc_value pointer, int64_t offset) {
  tree alias = like ? reference_alias_ptr_type(unwrap(like))
                    : build_pointer_type_for_mode(char_type_node, ptr_mode, true);
  /* The type of an enclosing array or record would promise an access path that is not there. */
  if (like && AGGREGATE_TYPE_P(TREE_TYPE(alias)))
    alias = build_pointer_type_for_mode(char_type_node, ptr_mode, true);
  return build2(MEM_REF, type, unshare_expr(unwrap(pointer)), build_int_cst(alias, offset));
}

gcc_value gcc_emit_load(const gcc_cursor *at, gcc_type type, gcc_ref like, gcc_value pointer,
                        int64_t offset) {
  tree result = make_ssa_name(unwrap(type));
  insert(*at, gimple_build_assign(result, access_at(unwrap(type), like, pointer, offset)));
  return wrap_value(result);
}

void gcc_emit_store(const gcc_cursor *at, gcc_ref like, gcc_value pointer, int64_t offset,
                    gcc_value value) {
  tree target = access_at(unwrap(gcc_value_type(value)), like, pointer, offset);
  insert(*at, gimple_build_assign(target, unshare_expr(unwrap(value))));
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
