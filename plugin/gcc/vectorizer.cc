#include "plugin/gcc/internal.hh"

#include <builtins.h>
#include <attribs.h>
#include <stor-layout.h>

#include "plugin/gcc/vectorizer.h"

#include "plugin/gcc/operation.hh"
#include "plugin/gcc/vectors.hh"
#include "plugin/gcc/memo.hh"

static bool halves_vectors;

void gcc_vector_halve(bool halves) { halves_vectors = halves; }

machine_mode bridge::vector_mode(tree type) {
  scalar_mode element;
  if (!is_a<scalar_mode>(TYPE_MODE(type), &element)) return VOIDmode;
  machine_mode mode = targetm.vectorize.preferred_simd_mode(element);
  if (!VECTOR_MODE_P(mode) || !GET_MODE_SIZE(mode).is_constant()) return VOIDmode;
  if (!halves_vectors) return mode;
  mode = mode_for_vector(element, GET_MODE_NUNITS(mode).to_constant() / 2).else_void();
  return VECTOR_MODE_P(mode) && targetm.vector_mode_supported_p(mode) ? mode : VOIDmode;
}

unsigned gcc_vector_bytes(void) {
  machine_mode mode = vector_mode(float_type_node);
  return mode == VOIDmode ? 0 : GET_MODE_SIZE(mode).to_constant();
}

enum gcc_vectorizing gcc_vectorizing(void) {
  if (!flag_tree_loop_vectorize || !flag_tree_loop_optimize || !gcc_vector_bytes())
    return GCC_VECTORIZES_NOTHING;
  return flag_vect_cost_model == VECT_COST_MODEL_VERY_CHEAP ? GCC_VECTORIZES_ON_REQUEST
                                                            : GCC_VECTORIZES_FREELY;
}

unsigned gcc_vectorizer_alias_checks(void) {
  return static_cast<unsigned>(param_vect_max_version_for_alias_checks);
}

/* Fortran offers glibc's vector routines under any flags, though they round differently. Where GCC
   would call them itself and fused products make the last bits uncertain anyway, so may we. */
bool bridge::may_use_vector_routine(tree callee) {
  return !fndecl_built_in_p(callee) || flag_unsafe_math_optimizations ||
         (gcc_vectorizing() == GCC_VECTORIZES_FREELY && flag_fp_contract_mode == FP_CONTRACT_FAST &&
          direct_internal_fn_supported_p(IFN_FMA, double_type_node, OPTIMIZE_FOR_SPEED));
}

static bool call_has_vector_form(const gcc_operation_handle &call, tree vector) {
  if (call.reads_memory || call.sets_errno) return false;
  cgraph_node *node = call.callee ? cgraph_node::get(call.callee) : nullptr;
  if (node && node->simd_clones) return may_use_vector_routine(call.callee);
  return vector_instruction(call, vector) != IFN_LAST ||
         (call.callee && fndecl_built_in_p(call.callee, BUILT_IN_NORMAL) &&
          targetm.vectorize.builtin_vectorized_function(
              as_combined_fn(DECL_FUNCTION_CODE(call.callee)), vector, vector));
}

bool gcc_operation_has_vector_form(gcc_operation operation, gcc_type operand) {
  tree_code code = operation->code;
  tree result = operation->type, source = unwrap(operand);
  if (TREE_CODE(result) == BOOLEAN_TYPE) result = source;
  if (TREE_CODE(result) == BOOLEAN_TYPE) return true;
  if (TREE_CODE(source) == BOOLEAN_TYPE) source = result;
  if (vector_mode(result) == VOIDmode || vector_mode(source) == VOIDmode) return false;
  tree vector = vector_type_in_mode(result, vector_mode(result));
  if (code == CALL_EXPR) return call_has_vector_form(*operation, vector);
  if (code == NOP_EXPR || code == PAREN_EXPR || code == COND_EXPR || code == SSA_NAME) return true;
  if (code == FLOAT_EXPR || code == FIX_TRUNC_EXPR) {
    tree whole = code == FLOAT_EXPR ? source : result;
    return TYPE_PRECISION(whole) <= TYPE_PRECISION(integer_type_node);
  }
  if (TREE_CODE_CLASS(code) == tcc_comparison)
    return expand_vec_cond_expr_p(vector, truth_type_for(vector), code);
  return has_vector_arithmetic(code, vector, true);
}

bool gcc_loop_is_declared_independent(gcc_loop loop) { return unwrap(loop)->safelen > 1; }

void gcc_loop_request_vectors(gcc_loop loop) {
  unwrap(loop)->safelen = INT_MAX;
  unwrap(loop)->force_vectorize = true;
  cfun->has_force_vectorize_loops = true;
}
