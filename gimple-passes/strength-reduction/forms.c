/* Reads statements as additions and multiplications applied to one operand. */
#include "gimple-passes/strength-reduction/osr.h"

#include "plugin/gcc/scopes.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum { BITS_IN_A_BYTE = 8, MAX_PRECISION = 64, MAX_SHIFT = 62 };

/* Removing arithmetic that traps on overflow would remove the trap. */
bool osr_handles_type(gcc_type type) {
  enum gcc_type_kind kind = gcc_type_kind(type);
  return (kind == GCC_TYPE_INTEGER || kind == GCC_TYPE_POINTER) &&
         gcc_type_precision(type) <= MAX_PRECISION &&
         gcc_type_precision(type) == BITS_IN_A_BYTE * gcc_type_bytes(type) &&
         gcc_type_overflow(type) != GCC_OVERFLOW_TRAPS;
}

bool osr_constant(gcc_value value, int64_t scale, struct constant *constant) {
  int64_t number = 0;
  *constant = (struct constant){value, scale};
  if (gcc_value_is_name(value))
    return !gcc_value_is_undefined(value) && !gcc_value_is_abnormal(value);
  if (!gcc_value_signed(value, &number)) return !gcc_value_is_local_address(value);
  constant->name = NULL;
  return !__builtin_mul_overflow(number, scale, &constant->scale);
}

static bool add_step(struct linear_form *form, enum step_kind kind, gcc_value by, int64_t scale) {
  struct step *step = &form->steps[form->count++];
  *step = (struct step){kind, {NULL, scale}};
  return !by || osr_constant(by, scale, &step->by);
}

bool osr_linear_form(gcc_stmt stmt, unsigned which, struct linear_form *form) {
  struct gcc_expression expression;
  gcc_value result = gcc_stmt_result(stmt);
  if (!result || gcc_stmt_kind(stmt) != GCC_STMT_ASSIGN ||
      !osr_handles_type(gcc_value_type(result)) || !gcc_stmt_expression(stmt, &expression) ||
      which >= expression.count)
    return false;
  *form = (struct linear_form){.operand = expression.operands[which]};
  if (!gcc_value_is_name(form->operand) || !osr_handles_type(gcc_value_type(form->operand)))
    return false;

  gcc_value other = expression.count == 2 ? expression.operands[1 - which] : NULL;
  int64_t shift = 0;
  switch (gcc_operation_opcode(expression.operation)) {
  case GCC_OP_COPY:
  case GCC_OP_CONVERT: return true;
  case GCC_OP_ADD:
  case GCC_OP_POINTER_ADD: return add_step(form, STEP_ADD, other, 1);
  case GCC_OP_MULTIPLY: return add_step(form, STEP_MULTIPLY, other, 1);
  case GCC_OP_NEGATE: return add_step(form, STEP_MULTIPLY, NULL, -1);
  case GCC_OP_SUBTRACT:
    /* The paper's Apply swaps the operands here too; c - i is -i + c. */
    return which == 0
               ? add_step(form, STEP_ADD, other, -1)
               : add_step(form, STEP_MULTIPLY, NULL, -1) && add_step(form, STEP_ADD, other, 1);
  case GCC_OP_SHIFT_LEFT:
    return which == 0 && gcc_value_integer(other, &shift) && shift >= 0 && shift <= MAX_SHIFT &&
           shift < gcc_type_precision(gcc_value_type(result)) &&
           add_step(form, STEP_MULTIPLY, NULL, INT64_C(1) << shift);
  default: return false;
  }
}
