#include "plugin/gcc/internal.hh"

#include "plugin/gcc/access.h"
#include "plugin/gcc/operation.hh"
#include "plugin/gcc/ssa.h"

struct gcc_access_handle {
  ao_ref ref;
};

namespace {

/* Offsets and sizes below this can be multiplied together and summed without overflow. */
constexpr int64_t LARGEST = GCC_PLACE_BITS_LIMIT;

bool small_integer(tree node, int64_t *number) {
  if (!node || !tree_fits_shwi_p(node)) return false;
  *number = tree_to_shwi(node);
  return *number > -LARGEST && *number < LARGEST;
}

bool add_term(gcc_place *place, tree value, tree factor, int64_t bytes) {
  if (place->count == GCC_MAX_ADDRESS_TERMS || !is_gimple_val(value)) return false;
  place->terms[place->count++] = {gcc_value_canonical(wrap_value(value)), wrap_value(factor),
                                  bytes};
  return true;
}

bool add_bits(gcc_place *place, int64_t bits) {
  return !__builtin_add_overflow(place->bit_offset, bits, &place->bit_offset);
}

bool add_element(gcc_place *place, tree ref) {
  int64_t low = 0;
  int64_t bytes = 0;
  if (!small_integer(array_ref_low_bound(ref), &low)) return false;
  tree index = TREE_OPERAND(ref, 1);
  tree size = TREE_OPERAND(ref, 3);
  if (size && TREE_CODE(size) == SSA_NAME)
    return low == 0 && add_term(place, index, size, TYPE_ALIGN_UNIT(TREE_TYPE(ref)));
  return small_integer(array_ref_element_size(ref), &bytes) &&
         add_bits(place, -low * bytes * BITS_PER_UNIT) && add_term(place, index, NULL_TREE, bytes);
}

bool add_component(gcc_place *place, tree ref) {
  int64_t bytes = 0;
  int64_t bits = 0;
  switch (TREE_CODE(ref)) {
  case ARRAY_REF: return add_element(place, ref);
  case COMPONENT_REF:
    return small_integer(component_ref_field_offset(ref), &bytes) &&
           small_integer(DECL_FIELD_BIT_OFFSET(TREE_OPERAND(ref, 1)), &bits) &&
           add_bits(place, bytes * BITS_PER_UNIT + bits);
  case BIT_FIELD_REF: return small_integer(TREE_OPERAND(ref, 2), &bits) && add_bits(place, bits);
  case IMAGPART_EXPR:
    return small_integer(TYPE_SIZE(TREE_TYPE(ref)), &bits) && add_bits(place, bits);
  case REALPART_EXPR: return true;
  case VIEW_CONVERT_EXPR: return !storage_order_barrier_p(ref);
  default: return false;
  }
}

bool set_variable(gcc_place *place, tree variable) {
  place->variable = wrap_ref(variable);
  return DECL_P(variable) && !(VAR_P(variable) && DECL_HARD_REGISTER(variable));
}

bool add_base(gcc_place *place, tree base) {
  if (!ADDR_SPACE_GENERIC_P(TYPE_ADDR_SPACE(TREE_TYPE(base)))) return false;
  if (TREE_CODE(base) != MEM_REF && TREE_CODE(base) != TARGET_MEM_REF)
    return set_variable(place, base);

  int64_t bytes = 0;
  if (!mem_ref_offset(base).force_shwi().is_constant(&bytes) || bytes <= -LARGEST ||
      bytes >= LARGEST || !add_bits(place, bytes * BITS_PER_UNIT))
    return false;
  if (TREE_CODE(base) == TARGET_MEM_REF) {
    int64_t step = 1;
    if (TMR_STEP(base) && !small_integer(TMR_STEP(base), &step)) return false;
    if (TMR_INDEX(base) && !add_term(place, TMR_INDEX(base), NULL_TREE, step)) return false;
    if (TMR_INDEX2(base) && !add_term(place, TMR_INDEX2(base), NULL_TREE, 1)) return false;
  }
  tree pointer = TREE_OPERAND(base, 0);
  if (TREE_CODE(pointer) == ADDR_EXPR) return set_variable(place, TREE_OPERAND(pointer, 0));
  return add_term(place, pointer, NULL_TREE, 1);
}

tree size_in_bits(tree ref) {
  if (TREE_CODE(ref) == COMPONENT_REF) return DECL_SIZE(TREE_OPERAND(ref, 1));
  return TREE_CODE(ref) == BIT_FIELD_REF ? TREE_OPERAND(ref, 1) : TYPE_SIZE(TREE_TYPE(ref));
}

/* The memory that STMT moves to or from a register, if that is all it does. */
tree moved_reference(gimple *stmt) {
  if (!gimple_vuse(stmt) || !gimple_assign_single_p(stmt) || gimple_has_volatile_ops(stmt) ||
      stmt_could_throw_p(cfun, stmt))
    return NULL_TREE;
  tree target = gimple_assign_lhs(stmt);
  tree source = gimple_assign_rhs1(stmt);
  if (TREE_CODE(target) == SSA_NAME)
    return SSA_NAME_OCCURS_IN_ABNORMAL_PHI(target) ? NULL_TREE : source;
  return is_gimple_reg_type(TREE_TYPE(target)) && is_gimple_val(source) ? target : NULL_TREE;
}

bool alias_set_covers(alias_set_type earlier, alias_set_type later) {
  return earlier == later || alias_set_subset_of(later, earlier);
}

} // namespace

bool gcc_stmt_place(gcc_stmt stmt, gcc_place *place) {
  tree ref = moved_reference(unwrap(stmt));
  int64_t bits = 0;
  if (!ref || reverse_storage_order_for_component_p(ref) ||
      !small_integer(size_in_bits(ref), &bits) || bits <= 0)
    return false;
  *place = {};
  place->bits = static_cast<unsigned>(bits);
  place->type = wrap_type(TREE_TYPE(ref));
  for (; handled_component_p(ref); ref = TREE_OPERAND(ref, 0))
    if (!add_component(place, ref)) return false;
  return add_base(place, ref);
}

bool gcc_refs_are_identical(gcc_ref first, gcc_ref second) {
  tree a = unwrap(first);
  tree b = unwrap(second);
  if (!operand_equal_p(a, b, 0) || !types_compatible_p(TREE_TYPE(a), TREE_TYPE(b))) return false;
  /* The oracle compares the types along both paths, which operand_equal_p does not. */
  for (;; a = TREE_OPERAND(a, 0), b = TREE_OPERAND(b, 0)) {
    if (TREE_CODE(a) != TREE_CODE(b) ||
        TYPE_MAIN_VARIANT(TREE_TYPE(a)) != TYPE_MAIN_VARIANT(TREE_TYPE(b)))
      return false;
    if (!handled_component_p(a)) return true;
  }
}

unsigned gcc_ref_hash(gcc_ref ref) { return iterative_hash_expr(unwrap(ref), 0); }

gcc_access gcc_ref_access(gcc_ref ref) {
  auto *access = static_cast<gcc_access>(allocate_for_pass(sizeof(gcc_access_handle)));
  ao_ref_init(&access->ref, unwrap(ref));
  return access;
}

bool gcc_access_may_be_clobbered(gcc_access access, gcc_stmt stmt, bool trust_types) {
  return stmt_may_clobber_ref_p_1(unwrap(stmt), &access->ref, trust_types);
}

bool gcc_access_covers(gcc_access earlier, gcc_access later) {
  return alias_set_covers(ao_ref_alias_set(&earlier->ref), ao_ref_alias_set(&later->ref)) &&
         alias_set_covers(ao_ref_base_alias_set(&earlier->ref), ao_ref_base_alias_set(&later->ref));
}

gcc_value gcc_emit_reinterpretation(const gcc_cursor *at, gcc_type type, gcc_value operand) {
  tree viewed = fold_build1(VIEW_CONVERT_EXPR, unwrap(type), unshare_expr(unwrap(operand)));
  if (is_gimple_val(viewed)) return wrap_value(viewed);
  gassign *stmt = gimple_build_assign(make_ssa_name(unwrap(type)), viewed);
  insert(*at, stmt);
  return wrap_value(gimple_assign_lhs(stmt));
}
