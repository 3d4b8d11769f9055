#include "plugin/gcc/internal.hh"

#include <builtins.h>
#include <real.h>

#include "plugin/gcc/arithmetic.h"

#include "plugin/gcc/operation.hh"
#include "plugin/gcc/ssa.h"

/* Through a cast, or with no prototype, a call may have any arguments. */
static built_in_function builtin(gcc_operation operation) {
  if (!operation->callee || !fndecl_built_in_p(operation->callee, BUILT_IN_NORMAL))
    return BUILT_IN_NONE;
  built_in_function code = DECL_FUNCTION_CODE(operation->callee);
  tree standard = builtin_decl_explicit(code);
  return standard && types_compatible_p(operation->callee_type, TREE_TYPE(standard))
             ? code
             : BUILT_IN_NONE;
}

gcc_function gcc_operation_function(gcc_operation operation) {
  switch (operation->code) {
  case TRUNC_MOD_EXPR:
  case FLOOR_MOD_EXPR: return GCC_FUNCTION_REMAINDER;
  case EXACT_DIV_EXPR:
  case FLOOR_DIV_EXPR: return GCC_FUNCTION_QUOTIENT;
  case ABSU_EXPR: return GCC_FUNCTION_MAGNITUDE;
  case FLOAT_EXPR:
  case FIX_TRUNC_EXPR: return GCC_FUNCTION_CONVERSION;
  case PAREN_EXPR: return GCC_FUNCTION_PARENTHESES;
  default: break;
  }
  switch (builtin(operation)) {
    // clang-format off
  CASE_FLT_FN(BUILT_IN_SQRT): return GCC_FUNCTION_SQRT;
  CASE_FLT_FN(BUILT_IN_POW): CASE_FLT_FN(BUILT_IN_POWI): return GCC_FUNCTION_POWER;
  CASE_FLT_FN(BUILT_IN_SIN): return GCC_FUNCTION_SIN;
  CASE_FLT_FN(BUILT_IN_COS): return GCC_FUNCTION_COS;
  // clang-format on
  default: return operation->internal == IFN_SQRT ? GCC_FUNCTION_SQRT : GCC_FUNCTION_OTHER;
  }
}

bool gcc_operation_is_inlined_call(gcc_operation operation) {
  if (operation->code != CALL_EXPR) return false;
  if (!operation->callee || is_inexpensive_builtin(operation->callee)) return true;
  switch (builtin(operation)) {
    // clang-format off
  CASE_FLT_FN(BUILT_IN_FLOOR): CASE_FLT_FN(BUILT_IN_CEIL): CASE_FLT_FN(BUILT_IN_TRUNC):
  CASE_FLT_FN(BUILT_IN_RINT): CASE_FLT_FN(BUILT_IN_NEARBYINT): CASE_FLT_FN(BUILT_IN_COPYSIGN):
  CASE_FLT_FN(BUILT_IN_FMA): CASE_FLT_FN(BUILT_IN_FMIN): CASE_FLT_FN(BUILT_IN_FMAX): // clang-format on
          return direct_internal_fn_supported_p(associated_internal_fn(operation->callee),
                                                tree_pair(operation->type, operation->type),
                                                OPTIMIZE_FOR_SPEED);
  default: return false;
  }
}

bool gcc_operation_is_harmless_call(gcc_operation operation) {
  bool is_known = builtin(operation) != BUILT_IN_NONE || operation->internal == IFN_SQRT;
  return is_known && SCALAR_FLOAT_TYPE_P(operation->type) && !flag_trapping_math &&
         !operation->sets_errno && !operation->reads_memory;
}

static gcc_operation operation_of(tree_code code, tree type) {
  return intern_operation(plain_operation(code, type));
}

gcc_operation gcc_operation_comparison(gcc_operation select) {
  return operation_of(select->comparison, boolean_type_node);
}

unsigned gcc_operation_errno_codes(gcc_operation operation) {
  if (!operation->sets_errno) return 0;
  switch (builtin(operation)) {
    // clang-format off
  CASE_FLT_FN(BUILT_IN_ACOS): CASE_FLT_FN(BUILT_IN_ACOSH): CASE_FLT_FN(BUILT_IN_ASIN):
  CASE_FLT_FN(BUILT_IN_FMOD): CASE_FLT_FN(BUILT_IN_REMAINDER): CASE_FLT_FN(BUILT_IN_SQRT):
    return GCC_ERRNO_DOMAIN;
  CASE_FLT_FN(BUILT_IN_COSH): CASE_FLT_FN(BUILT_IN_ERFC): CASE_FLT_FN(BUILT_IN_EXP):
  CASE_FLT_FN(BUILT_IN_EXP10): CASE_FLT_FN(BUILT_IN_EXP2): CASE_FLT_FN(BUILT_IN_EXPM1):
  CASE_FLT_FN(BUILT_IN_HYPOT): CASE_FLT_FN(BUILT_IN_SINH):
    return GCC_ERRNO_RANGE;
  // clang-format on
  default: return GCC_ERRNO_DOMAIN | GCC_ERRNO_RANGE;
  }
}

gcc_operation gcc_operation_sqrt_instruction(gcc_type type) {
  if (!direct_internal_fn_supported_p(IFN_SQRT, unwrap(type), OPTIMIZE_FOR_SPEED)) return nullptr;
  gcc_operation_handle call = plain_operation(CALL_EXPR, unwrap(type));
  call.internal = IFN_SQRT;
  return intern_operation(call);
}

gcc_operation gcc_operation_parentheses(gcc_type type) {
  return operation_of(PAREN_EXPR, unwrap(type));
}
gcc_operation gcc_operation_unordered(void) {
  return operation_of(UNORDERED_EXPR, boolean_type_node);
}

gcc_operation gcc_operation_ordered_part(gcc_operation comparison) {
  switch (comparison->code) {
  case UNLT_EXPR: return operation_of(LT_EXPR, comparison->type);
  case UNLE_EXPR: return operation_of(LE_EXPR, comparison->type);
  case UNGT_EXPR: return operation_of(GT_EXPR, comparison->type);
  case UNGE_EXPR: return operation_of(GE_EXPR, comparison->type);
  case UNEQ_EXPR: return operation_of(EQ_EXPR, comparison->type);
  default: return nullptr;
  }
}

bool gcc_flags_may_trap(void) { return flag_trapping_math; }
bool gcc_flags_signal_nans(void) { return flag_signaling_nans; }
bool gcc_flags_approximate(void) {
  return flag_unsafe_math_optimizations && flag_associative_math && flag_reciprocal_math;
}
bool gcc_flags_sanitize(void) { return flag_sanitize != 0; }

bool gcc_value_real(gcc_value value, double *result) {
  if (TREE_CODE(unwrap(value)) != REAL_CST) return false;
  const REAL_VALUE_TYPE *real = TREE_REAL_CST_PTR(unwrap(value));
  if (!real_isfinite(real) || real->decimal || !exact_real_truncate(&ieee_double_format, real))
    return false;
  char text[64];
  real_to_hexadecimal(text, real, sizeof text, 0, 1);
  *result = strtod(text, nullptr);
  return true;
}

gcc_value gcc_constant_real(gcc_type type, double number) {
  char text[64];
  (void)snprintf(text, sizeof text, "%a", number);
  REAL_VALUE_TYPE real;
  real_from_string3(&real, text, TYPE_MODE(unwrap(type)));
  return gcc_value_canonical(wrap_value(build_real(unwrap(type), real)));
}

unsigned gcc_type_significand_bits(gcc_type type) {
  const real_format *format = REAL_MODE_FORMAT(TYPE_MODE(unwrap(type)));
  return format->b == 2 ? static_cast<unsigned>(format->p) : 0;
}
