#include "plugin/gcc/internal.hh"

#include "plugin/gcc/pattern.hh"

#include "plugin/gcc/references.hh"

static bool is_hole(tree node) {
  return TREE_CODE(node) == SSA_NAME || TREE_CODE(node) == PLACEHOLDER_EXPR;
}

static int part_count(tree node) { return EXPR_P(node) ? TREE_OPERAND_LENGTH(node) : 0; }

bool bridge::collect_pattern_operands(tree node, gcc_expression *expression) {
  if (!node) return true;
  if (TREE_CODE(node) == SSA_NAME) {
    if (expression->count == GCC_MAX_OPERANDS) return false;
    expression->operands[expression->count++] = wrap_value(node);
  }
  for (int i = 0; i < part_count(node); i++)
    if (!collect_pattern_operands(TREE_OPERAND(node, i), expression)) return false;
  return true;
}

/* Alignment and alias information count, so either reference may stand in for the other. */
static bool same_access(tree first, tree second) {
  tree a = TREE_TYPE(first), b = TREE_TYPE(second);
  if (TYPE_MAIN_VARIANT(a) != TYPE_MAIN_VARIANT(b) && !types_compatible_p(a, b)) return false;
  if (TYPE_ALIGN(a) != TYPE_ALIGN(b) || TREE_THIS_VOLATILE(first) != TREE_THIS_VOLATILE(second))
    return false;
  if ((TREE_CODE(first) == MEM_REF || TREE_CODE(first) == BIT_FIELD_REF) &&
      REF_REVERSE_STORAGE_ORDER(first) != REF_REVERSE_STORAGE_ORDER(second))
    return false;
  if (!is_indirect(first)) return true;
  return MR_DEPENDENCE_CLIQUE(first) == MR_DEPENDENCE_CLIQUE(second) &&
         MR_DEPENDENCE_BASE(first) == MR_DEPENDENCE_BASE(second) &&
         (!AGGREGATE_TYPE_P(a) || TYPE_MAIN_VARIANT(a) == TYPE_MAIN_VARIANT(b)) &&
         alias_ptr_types_compatible_p(TREE_TYPE(TREE_OPERAND(first, 1)),
                                      TREE_TYPE(TREE_OPERAND(second, 1)));
}

bool bridge::same_pattern(tree first, tree second) {
  if (!first || !second) return first == second;
  if (is_hole(first) || is_hole(second))
    return is_hole(first) && is_hole(second) &&
           types_compatible_p(TREE_TYPE(first), TREE_TYPE(second));
  if (TREE_CODE(first) != TREE_CODE(second)) return false;
  if (!EXPR_P(first))
    return first == second || (!DECL_P(first) && operand_equal_p(first, second, 0));
  if (REFERENCE_CLASS_P(first) && !same_access(first, second)) return false;
  for (int i = 0; i < part_count(first); i++)
    if (!same_pattern(TREE_OPERAND(first, i), TREE_OPERAND(second, i))) return false;
  return true;
}

hashval_t bridge::hash_pattern(tree node) {
  if (!node || is_hole(node)) return 0;
  hashval_t hash = TREE_CODE(node);
  if (DECL_P(node)) hash += DECL_UID(node);
  if (TREE_CODE(node) == INTEGER_CST) hash += static_cast<hashval_t>(TREE_INT_CST_ELT(node, 0));
  for (int i = 0; i < part_count(node); i++)
    hash = hash * 8191 + hash_pattern(TREE_OPERAND(node, i));
  return hash;
}

/* A dereference may name only a whole object, so the rest of a constant address joins the offset.
 */
static void normalize_base(tree indirect) {
  tree &address = TREE_OPERAND(indirect, 0);
  if (TREE_CODE(address) != ADDR_EXPR || is_gimple_mem_ref_addr(address)) return;
  poly_int64 bytes = 0;
  tree object = get_addr_base_and_unit_offset(TREE_OPERAND(address, 0), &bytes);
  if (!object) return;
  tree &offset = TREE_OPERAND(indirect, 1);
  offset = int_const_binop(PLUS_EXPR, offset, build_int_cst(TREE_TYPE(offset), bytes));
  if (TREE_CODE(object) == MEM_REF) {
    offset = int_const_binop(PLUS_EXPR, offset, TREE_OPERAND(object, 1));
    address = TREE_OPERAND(object, 0);
  } else {
    address = build_fold_addr_expr(object);
  }
}

template <typename Fill> static tree copy_with(tree node, Fill &fill) {
  if (node && is_hole(node)) return fill(node);
  if (!node || !EXPR_P(node)) return node;
  tree copy = copy_node(node);
  SET_EXPR_LOCATION(copy, UNKNOWN_LOCATION);
  for (int i = 0; i < part_count(node); i++)
    TREE_OPERAND(copy, i) = copy_with(TREE_OPERAND(node, i), fill);
  /* That an access cannot trap may hold only where it stood. */
  if (is_indirect(copy) || TREE_CODE(copy) == ARRAY_REF) TREE_THIS_NOTRAP(copy) = 0;
  if (is_indirect(copy)) normalize_base(copy);
  if (TREE_CODE(copy) == ADDR_EXPR) recompute_tree_invariant_for_addr_expr(copy);
  return copy;
}

tree bridge::make_pattern(tree node) {
  auto fill = [](tree name) { return build0(PLACEHOLDER_EXPR, TREE_TYPE(name)); };
  return copy_with(node, fill);
}

tree bridge::fill_pattern(tree pattern, const gcc_value *operands) {
  auto fill = [&](tree) { return unshare_expr(unwrap(*operands++)); };
  return copy_with(pattern, fill);
}
