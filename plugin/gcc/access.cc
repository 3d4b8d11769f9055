#include "plugin/gcc/internal.hh"

#include "plugin/gcc/access.h"

#include "plugin/gcc/references.hh"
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

bool add_term(gcc_place *place, gcc_value value, gcc_value factor, int64_t bytes) {
  if (place->count == GCC_MAX_ADDRESS_TERMS) return false;
  place->terms[place->count++] = {value, factor, bytes};
  return true;
}

bool add_subscript(gcc_place *place, const gcc_subscript &subscript) {
  int64_t lowest = 0, bytes = 0;
  if (!small_integer(unwrap(subscript.lowest), &lowest)) return false;
  if (gcc_value_is_name(subscript.size))
    return lowest == 0 && add_term(place, subscript.index, subscript.size, subscript.factor);
  if (!small_integer(unwrap(subscript.size), &bytes)) return false;
  bytes *= subscript.factor;
  if (bytes <= -LARGEST || bytes >= LARGEST) return false;
  place->bit_offset -= lowest * bytes * BITS_PER_UNIT;
  return add_term(place, subscript.index, nullptr, bytes);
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

} // namespace

bool gcc_stmt_place(gcc_stmt stmt, gcc_place *place) {
  tree ref = moved_reference(unwrap(stmt));
  int64_t bits = 0;
  reference_parts parts;
  if (!ref || !small_integer(size_in_bits(ref), &bits) || bits <= 0 || !take_apart(ref, &parts) ||
      wi::abs(parts.bits) >= LARGEST * BITS_PER_UNIT)
    return false;
  *place = {};
  place->bit_offset = parts.bits.to_shwi();
  place->bits = static_cast<unsigned>(bits);
  place->type = wrap_type(TREE_TYPE(ref));
  for (unsigned i = 0; i < parts.count; i++)
    if (!add_subscript(place, parts.subscripts[i])) return false;
  if (!DECL_P(parts.origin)) return add_term(place, canonical(parts.origin), nullptr, 1);
  place->variable = wrap_ref(parts.origin);
  return true;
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

/* Subsets of alias sets will not do. A record with a char in it has every set for a subset, yet the
   oracle still tells its fields from those of other records. */
bool gcc_access_covers(gcc_access earlier, gcc_access later) {
  alias_set_type set = ao_ref_alias_set(&earlier->ref), base = ao_ref_base_alias_set(&later->ref);
  return set == 0 || (set == ao_ref_alias_set(&later->ref) &&
                      (base == set || base == ao_ref_base_alias_set(&earlier->ref)));
}

bool gcc_access_hides_type(gcc_access access) {
  return flag_strict_aliasing && ao_ref_alias_set(&access->ref) == 0;
}
