#include "plugin/gcc/internal.hh"

#include <bversion.h>
#if BUILDING_GCC_MAJOR >= 12
#include <value-query.h>
#endif

#include "plugin/gcc/ranges.h"

/* Found on the first question in a pass. */
static bitmap undefined_names;

static void add_undefined_name(tree name, vec<tree> *pending) {
  if (name && TREE_CODE(name) == SSA_NAME &&
      bitmap_set_bit(undefined_names, static_cast<int>(SSA_NAME_VERSION(name))))
    pending->safe_push(name);
}

static void find_undefined_names() {
  undefined_names = BITMAP_ALLOC(nullptr);
  at_pass_end([] { BITMAP_FREE(undefined_names); });
  auto_vec<tree> pending;
  for (unsigned version = 1; version < num_ssa_names; version++) {
    tree name = ssa_name(version);
    if (name && !virtual_operand_p(name) && ssa_undefined_value_p(name, false))
      add_undefined_name(name, &pending);
  }
  while (!pending.is_empty()) {
    tree name = pending.pop();
    imm_use_iterator users;
    use_operand_p use = nullptr;
    FOR_EACH_IMM_USE_FAST (use, users, name) {
      gimple *user = USE_STMT(use);
      if (is_a<gphi *>(user))
        add_undefined_name(gimple_phi_result(user), &pending);
      else if (is_gimple_assign(user) && !gimple_vuse(user))
        add_undefined_name(gimple_assign_lhs(user), &pending);
    }
  }
}

bool gcc_value_may_be_undefined(gcc_value value) {
  if (TREE_CODE(unwrap(value)) != SSA_NAME) return false;
  if (!undefined_names) find_undefined_names();
  return bitmap_bit_p(undefined_names, static_cast<int>(SSA_NAME_VERSION(unwrap(value))));
}

static void find_range(tree node, widest_int *least, widest_int *most) {
  tree type = TREE_TYPE(node);
  wide_int low = wi::min_value(TYPE_PRECISION(type), TYPE_SIGN(type));
  wide_int high = wi::max_value(TYPE_PRECISION(type), TYPE_SIGN(type));
  if (TREE_CODE(node) == INTEGER_CST) {
    low = high = wi::to_wide(node);
  } else if (TREE_CODE(node) == SSA_NAME && INTEGRAL_TYPE_P(type)) {
    value_range range;
#if BUILDING_GCC_MAJOR >= 12
    get_global_range_query()->range_of_expr(range, node);
#else
    get_range_info(node, range);
#endif
    if (!range.undefined_p() && !range.varying_p() &&
        !gcc_value_may_be_undefined(wrap_value(node))) {
      low = range.lower_bound();
      high = range.upper_bound();
    }
  }
  *least = widest_int::from(low, TYPE_SIGN(type));
  *most = widest_int::from(high, TYPE_SIGN(type));
}

void gcc_value_range(gcc_value value, mpz_t least, mpz_t most) {
  widest_int low, high;
  find_range(unwrap(value), &low, &high);
  wi::to_mpz(low, least, SIGNED);
  wi::to_mpz(high, most, SIGNED);
}

static value_range range_of(tree node) {
  widest_int least, most;
  find_range(node, &least, &most);
  return {wide_int_to_tree(TREE_TYPE(node), least), wide_int_to_tree(TREE_TYPE(node), most)};
}

/* The definition is a use of its operands, so their ranges hold there. */
static value_range range_of_definition(tree name) {
  gimple *stmt = SSA_NAME_DEF_STMT(name);
  tree type = TREE_TYPE(name);
  value_range range;
  if (auto *phi = dyn_cast<gphi *>(stmt)) {
    for (unsigned i = 0; i < gimple_phi_num_args(phi); i++)
      range.union_(range_of(gimple_phi_arg_def(phi, i)));
  } else if (is_gimple_assign(stmt) && INTEGRAL_TYPE_P(TREE_TYPE(gimple_assign_rhs1(stmt)))) {
    value_range left = range_of(gimple_assign_rhs1(stmt));
    tree_code code = gimple_assign_rhs_code(stmt);
    if (gimple_assign_rhs_class(stmt) == GIMPLE_UNARY_RHS) {
      range_fold_unary_expr(&range, code, type, &left, left.type());
    } else if (gimple_assign_rhs_class(stmt) == GIMPLE_BINARY_RHS) {
      value_range right = range_of(gimple_assign_rhs2(stmt));
      range_fold_binary_expr(&range, code, type, &left, &right);
    }
  }
  if (range.undefined_p()) range.set_varying(type);
  return range;
}

bool gcc_value_range_holds_everywhere(gcc_value value) {
  tree name = unwrap(value);
  if (TREE_CODE(name) != SSA_NAME || !INTEGRAL_TYPE_P(TREE_TYPE(name))) return true;
  value_range recorded = range_of(name), implied = range_of_definition(name);
  signop sign = TYPE_SIGN(TREE_TYPE(name));
  return wi::le_p(recorded.lower_bound(), implied.lower_bound(), sign) &&
         wi::ge_p(recorded.upper_bound(), implied.upper_bound(), sign);
}

bool gcc_value_bounds(gcc_value value, int64_t *least, int64_t *most) {
  if (!INTEGRAL_TYPE_P(TREE_TYPE(unwrap(value)))) return false;
  widest_int low, high;
  find_range(unwrap(value), &low, &high);
  if (!wi::fits_shwi_p(low) || !wi::fits_shwi_p(high)) return false;
  *least = low.to_shwi();
  *most = high.to_shwi();
  return true;
}
