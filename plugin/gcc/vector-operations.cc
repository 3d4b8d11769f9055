/* Arithmetic, comparisons, conversions and calls on vectors. */
#include "plugin/gcc/internal.hh"

#include <builtins.h>

#include "plugin/gcc/vectors.h"

#include "plugin/gcc/operation.hh"
#include "plugin/gcc/types.h"
#include "plugin/gcc/vectors.hh"

static tree mask_for(tree vector) {
  unsigned bits = static_cast<unsigned>(tree_to_uhwi(TYPE_SIZE(TREE_TYPE(vector))));
  return unwrap(gcc_vector_type(gcc_type_integer(bits, false)));
}

/* The best routine that does CALL on whole vectors of that TYPE, with no mask. */
static tree vector_routine(const gcc_operation_handle &call, tree type) {
  cgraph_node *node = call.callee ? cgraph_node::get(call.callee) : nullptr;
  if (!node || !may_use_vector_routine(call.callee)) return NULL_TREE;
  tree best = NULL_TREE;
  int least = INT_MAX;
  for (cgraph_node *clone = node->simd_clones; clone; clone = clone->simdclone->next_clone) {
    const cgraph_simd_clone &form = *clone->simdclone;
    int badness = targetm.simd_clone.usable(clone);
    bool fits = !form.inbranch && known_eq(form.simdlen, lane_count(type)) && badness >= 0 &&
                badness < least &&
                useless_type_conversion_p(type, TREE_TYPE(TREE_TYPE(clone->decl)));
    for (unsigned i = 0; fits && i < form.nargs; i++)
      fits = form.args[i].arg_type == SIMD_CLONE_ARG_TYPE_VECTOR && form.args[i].vector_type &&
             useless_type_conversion_p(type, form.args[i].vector_type);
    if (!fits) continue;
    best = clone->decl;
    least = badness;
  }
  return best;
}

internal_fn bridge::vector_instruction(const gcc_operation_handle &call, tree type) {
  internal_fn internal = call.internal;
  if (call.callee && fndecl_built_in_p(call.callee, BUILT_IN_NORMAL))
    internal = associated_internal_fn(call.callee);
  bool exists = internal != IFN_LAST && direct_internal_fn_p(internal) &&
                direct_internal_fn(internal).vectorizable &&
                direct_internal_fn_supported_p(internal, tree_pair(type, type), OPTIMIZE_FOR_SPEED);
  return exists ? internal : IFN_LAST;
}

static bool is_shift(tree_code code) { return code == LSHIFT_EXPR || code == RSHIFT_EXPR; }

bool bridge::has_vector_arithmetic(tree_code code, tree type, bool by_scalar) {
  switch (code) {
  case LSHIFT_EXPR:
  case RSHIFT_EXPR:
    return target_supports_op_p(type, code, by_scalar ? optab_scalar : optab_vector);
  case PLUS_EXPR:
  case MINUS_EXPR:
  case MULT_EXPR:
  case RDIV_EXPR:
  case NEGATE_EXPR:
  case ABS_EXPR:
  case ABSU_EXPR:
  case MIN_EXPR:
  case MAX_EXPR:
  case BIT_AND_EXPR:
  case BIT_IOR_EXPR:
  case BIT_XOR_EXPR:
  case BIT_NOT_EXPR: return target_supports_op_p(type, code, optab_default);
  default: return false;
  }
}

bool gcc_vector_can_apply(gcc_operation operation, gcc_type operand, bool by_scalar) {
  tree_code code = operation->code;
  tree from = unwrap(gcc_vector_type(operand));
  if (!from || !mask_for(from)) return false;
  if (TREE_CODE_CLASS(code) == tcc_comparison)
    return expand_vec_cmp_expr_p(from, truth_type_for(from), code);
  tree type = unwrap(gcc_vector_type(gcc_operation_type(operation)));
  if (!type || lane_count(type) != lane_count(from)) return false;
  switch (code) {
  case PAREN_EXPR: return true;
  case COND_EXPR: return expand_vec_cond_expr_p(type, truth_type_for(mask_for(from)), NE_EXPR);
  case CALL_EXPR:
    return !operation->reads_memory && !operation->sets_errno && type == from &&
           (vector_instruction(*operation, type) != IFN_LAST || vector_routine(*operation, type));
  /* GCC lowers these to high products. */
  case TRUNC_DIV_EXPR:
  case TRUNC_MOD_EXPR:
    return by_scalar && (target_supports_op_p(type, MULT_HIGHPART_EXPR, optab_default) ||
                         target_supports_op_p(type, VEC_WIDEN_MULT_EVEN_EXPR, optab_default));
  default: return has_vector_arithmetic(code, from, by_scalar);
  }
}

static tree emit_call(const gcc_cursor *at, const gcc_expression &expression, tree type) {
  auto_vec<tree, GCC_MAX_OPERANDS> arguments;
  for (unsigned i = 0; i < expression.count; i++)
    arguments.quick_push(unwrap(expression.operands[i]));
  internal_fn internal = vector_instruction(*expression.operation, type);
  gcall *call = internal != IFN_LAST
                    ? gimple_build_call_internal_vec(internal, arguments)
                    : gimple_build_call_vec(vector_routine(*expression.operation, type), arguments);
  gimple_call_set_nothrow(call, true);
  gimple_call_set_lhs(call, make_ssa_name(type));
  insert(*at, call);
  return gimple_call_lhs(call);
}

static tree compare(const gcc_cursor *at, tree_code code, tree left, tree right) {
  return assign(at, truth_type_for(TREE_TYPE(left)), code, left, right);
}

tree bridge::truth_of(const gcc_cursor *at, tree mask) {
  tree type = truth_type_for(TREE_TYPE(mask));
  gimple *definition = TREE_CODE(mask) == SSA_NAME ? SSA_NAME_DEF_STMT(mask) : nullptr;
  if (definition && is_gimple_assign(definition) &&
      gimple_assign_rhs_code(definition) == VEC_COND_EXPR &&
      integer_all_onesp(gimple_assign_rhs2(definition)) &&
      integer_zerop(gimple_assign_rhs3(definition)))
    return gimple_assign_rhs1(definition);
  /* Unless the target has mask registers, a mask is what it selects by. */
  if (TYPE_MODE(type) == TYPE_MODE(TREE_TYPE(mask))) return reinterpret(at, type, mask);
  return compare(at, NE_EXPR, mask, build_zero_cst(TREE_TYPE(mask)));
}

static tree apply(const gcc_cursor *at, const gcc_expression &expression) {
  tree_code code = expression.operation->code;
  tree first = unwrap(expression.operands[0]),
       second = expression.count > 1 ? unwrap(expression.operands[1]) : NULL_TREE;
  if (TREE_CODE_CLASS(code) == tcc_comparison) {
    tree mask = mask_for(TREE_TYPE(first));
    return assign(at, mask, VEC_COND_EXPR, compare(at, code, first, second),
                  build_minus_one_cst(mask), build_zero_cst(mask));
  }
  tree type = unwrap(gcc_vector_type(gcc_operation_type(expression.operation)));
  if (code == CALL_EXPR) return emit_call(at, expression, type);
  if (code == COND_EXPR)
    return assign(at, type, VEC_COND_EXPR, truth_of(at, first), second,
                  unwrap(expression.operands[2]));
  if (second && !VECTOR_TYPE_P(TREE_TYPE(second)) && !is_shift(code))
    second = unwrap(gcc_vector_splat(at, wrap_value(second)));
  return assign(at, type, code, first, second);
}

gcc_value gcc_vector_apply(const gcc_cursor *at, const gcc_expression *expression) {
  return wrap_value(apply(at, *expression));
}

static tree_code conversion_code(gcc_type to, gcc_type from, unsigned half) {
  bool to_real = FLOAT_TYPE_P(unwrap(to)), from_real = FLOAT_TYPE_P(unwrap(from));
  unsigned to_bytes = gcc_type_bytes(to), from_bytes = gcc_type_bytes(from);
  if (to_bytes == from_bytes)
    return to_real ? (from_real ? ERROR_MARK : FLOAT_EXPR) : from_real ? FIX_TRUNC_EXPR : NOP_EXPR;
  if (2 * to_bytes == from_bytes && to_real == from_real) return VEC_PACK_TRUNC_EXPR;
  if (2 * to_bytes == from_bytes && from_real && !gcc_type_is_unsigned(to))
    return VEC_PACK_FIX_TRUNC_EXPR;
  if (to_bytes != 2 * from_bytes || (from_real && !to_real)) return ERROR_MARK;
  if (to_real == from_real) return half ? VEC_UNPACK_HI_EXPR : VEC_UNPACK_LO_EXPR;
  return half ? VEC_UNPACK_FLOAT_HI_EXPR : VEC_UNPACK_FLOAT_LO_EXPR;
}

bool gcc_vector_can_convert(gcc_type to, gcc_type from) {
  tree type = unwrap(gcc_vector_type(to)), source = unwrap(gcc_vector_type(from));
  tree_code code = conversion_code(to, from, 1);
  if (!type || !source || code == ERROR_MARK) return false;
  if (code == FLOAT_EXPR || code == FIX_TRUNC_EXPR)
    return supportable_convert_operation(code, type, source, &code);
  return code == NOP_EXPR || target_supports_op_p(source, code, optab_default);
}

/* Integers keep their sign while they change width. */
gcc_value gcc_vector_convert(const gcc_cursor *at, gcc_type to, gcc_value first, gcc_value second,
                             unsigned half) {
  gcc_type from = wrap_type(TREE_TYPE(TREE_TYPE(unwrap(first)))), step = to;
  tree_code code = conversion_code(to, from, half);
  if (INTEGRAL_TYPE_P(unwrap(from)) && INTEGRAL_TYPE_P(unwrap(to)))
    step = gcc_type_integer(gcc_type_precision(to), gcc_type_is_unsigned(from));
  if (code != NOP_EXPR)
    first =
        wrap_value(assign(at, unwrap(gcc_vector_type(step)), code, unwrap(first), unwrap(second)));
  return gcc_vector_reinterpret(at, to, first);
}
