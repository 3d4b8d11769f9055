#include "plugin/gcc/internal.hh"

#include <builtins.h>

#include "plugin/gcc/elements.h"

#include "plugin/gcc/references.hh"
#include "plugin/gcc/memo.hh"

static bool has_fixed_address(tree variable) {
  if (VAR_P(variable) ? DECL_THREAD_LOCAL_P(variable) : TREE_CODE(variable) != PARM_DECL)
    return false;
  /* GCC holds that no pointer reaches its profile counters, even once their address is taken. */
  if (VAR_P(variable) && DECL_NONALIASED(variable)) return false;
  return !DECL_HAS_VALUE_EXPR_P(variable) && decl_address_invariant_p(variable);
}

static gcc_value address_of(tree variable) {
  return remembered(DECL_UID(variable), 0,
                    [&] { return canonical(build_fold_addr_expr(variable)); });
}

static bool decompose(tree ref, gcc_element *element) {
  reference_parts parts;
  if (!take_apart(ref, &parts) || !parts.is_plain) return false;
  offset_int bytes = wi::arshift(parts.bits, LOG2_BITS_PER_UNIT);
  bool is_variable = DECL_P(parts.origin);
  if (!wi::fits_shwi_p(bytes) || (is_variable && !has_fixed_address(parts.origin))) return false;
  element->base = is_variable ? address_of(parts.origin) : canonical(parts.origin);
  element->offset = bytes.to_shwi();
  element->count = parts.count;
  memcpy(element->subscripts, parts.subscripts, parts.count * sizeof(gcc_subscript));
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

bool gcc_refs_name_one_record(gcc_ref first, gcc_ref second) {
  ao_ref a, b;
  ao_ref_init(&a, unwrap(first));
  ao_ref_init(&b, unwrap(second));
  return ao_ref_base_alias_set(&a) == ao_ref_base_alias_set(&b);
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
