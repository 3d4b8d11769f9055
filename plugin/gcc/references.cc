#include "plugin/gcc/internal.hh"

#include "plugin/gcc/references.hh"

static bool is_operand(tree node) {
  return node && (TREE_CODE(node) == SSA_NAME || TREE_CODE(node) == INTEGER_CST);
}

static bool add_subscript(reference_parts *parts, tree index, tree lowest, tree size,
                          int64_t factor) {
  if (parts->count == GCC_MAX_SUBSCRIPTS || !is_operand(index) || !is_operand(lowest) ||
      !is_operand(size))
    return false;
  parts->subscripts[parts->count++] = {canonical(index), canonical(lowest), canonical(size),
                                       factor};
  return true;
}

static bool add_constant(reference_parts *parts, tree count, int unit_bits) {
  if (!count || TREE_CODE(count) != INTEGER_CST) return false;
  parts->bits += wi::to_offset(count) * unit_bits;
  return true;
}

static bool add_element(reference_parts *parts, tree ref) {
  tree item = TREE_TYPE(TREE_TYPE(TREE_OPERAND(ref, 0))), stated_size = TREE_OPERAND(ref, 3);
  return add_subscript(parts, TREE_OPERAND(ref, 1), array_ref_low_bound(ref),
                       stated_size ? stated_size : TYPE_SIZE_UNIT(item),
                       stated_size ? TYPE_ALIGN_UNIT(item) : 1);
}

static bool add_field(reference_parts *parts, tree ref) {
  tree field = TREE_OPERAND(ref, 1);
  if (DECL_BIT_FIELD(field) || DECL_BIT_FIELD_TYPE(field)) parts->is_plain = false;
  return add_constant(parts, component_ref_field_offset(ref), BITS_PER_UNIT) &&
         add_constant(parts, DECL_FIELD_BIT_OFFSET(field), 1);
}

static bool add_component(reference_parts *parts, tree ref) {
  switch (TREE_CODE(ref)) {
  case ARRAY_REF: return add_element(parts, ref);
  case COMPONENT_REF: return add_field(parts, ref);
  case REALPART_EXPR: return true;
  case IMAGPART_EXPR: return add_constant(parts, TYPE_SIZE(TREE_TYPE(ref)), 1);
  case BIT_FIELD_REF: parts->is_plain = false; return add_constant(parts, TREE_OPERAND(ref, 2), 1);
  case VIEW_CONVERT_EXPR: parts->is_plain = false; return !storage_order_barrier_p(ref);
  default: return false;
  }
}

static bool add_index(reference_parts *parts, tree index, tree step) {
  return !index || add_subscript(parts, index, size_zero_node, step ? step : size_one_node, 1);
}

/* All of a dereference but its pointer. */
static bool add_displacement(reference_parts *parts, tree ref) {
  offset_int bytes;
  if (!mem_ref_offset(ref).is_constant(&bytes)) return false;
  parts->bits += bytes * BITS_PER_UNIT;
  if (TREE_CODE(ref) == MEM_REF) return !REF_REVERSE_STORAGE_ORDER(ref);
  parts->is_plain = false;
  return add_index(parts, TMR_INDEX(ref), TMR_STEP(ref)) &&
         add_index(parts, TMR_INDEX2(ref), NULL_TREE);
}

static bool is_generic(tree type) { return ADDR_SPACE_GENERIC_P(TYPE_ADDR_SPACE(type)); }

bool bridge::take_apart(tree ref, reference_parts *parts) {
  parts->bits = 0;
  parts->count = 0;
  parts->is_plain = true;
  if (!is_generic(TREE_TYPE(ref)) || reverse_storage_order_for_component_p(ref)) return false;
  for (;; ref = TREE_OPERAND(ref, 0)) {
    for (; handled_component_p(ref); ref = TREE_OPERAND(ref, 0))
      if (!add_component(parts, ref)) return false;
    if (!is_generic(TREE_TYPE(ref))) return false;
    parts->origin = ref;
    if (!is_indirect(ref)) return DECL_P(ref) && !(VAR_P(ref) && DECL_HARD_REGISTER(ref));
    if (!add_displacement(parts, ref)) return false;
    parts->origin = ref = TREE_OPERAND(ref, 0);
    if (TREE_CODE(ref) != ADDR_EXPR)
      return is_operand(ref) && is_generic(TREE_TYPE(TREE_TYPE(ref)));
  }
}

tree bridge::innermost(tree ref) {
  while (handled_component_p(ref)) ref = TREE_OPERAND(ref, 0);
  return ref;
}
