/* Algebraic identities that hold bit for bit, applied as shapes are made, so that z[i] + z[i] and
   2 * z[i+3] get one shape. */
#include "gimple-passes/scalar-replacement/shapes.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

static const struct instance none;

static bool is_constant(struct instance instance) {
  return instance.shape->kind == SHAPE_VALUE && !gcc_value_is_name(instance.shape->value);
}

static bool is_number(struct instance instance, int64_t wanted) {
  return is_constant(instance) &&
         instance.shape->value == gcc_constant(instance.shape->type, wanted);
}

static bool is_whole(gcc_type type) {
  return gcc_type_kind(type) == GCC_TYPE_INTEGER || gcc_type_kind(type) == GCC_TYPE_BOOLEAN;
}

static struct instance fold(struct shapes *shapes, gcc_operation operation, unsigned count,
                            const struct instance *operands) {
  struct gcc_expression expression = {operation, count, {NULL}};
  for (unsigned i = 0; i < count; i++) {
    if (!is_constant(operands[i])) return none;
    expression.operands[i] = operands[i].shape->value;
  }
  gcc_value folded = gcc_expression_fold(&expression);
  return folded ? shape_value(shapes, folded) : none;
}

static struct instance simplify_conversion(struct shapes *shapes, gcc_type type,
                                           struct instance operand) {
  gcc_type middle = operand.shape->type;
  if (middle == type) return operand;
  if (operand.shape->opcode != GCC_OP_CONVERT) return none;
  struct instance inner = instance_operand(operand, 0);
  if (!is_whole(type) || gcc_type_kind(middle) != GCC_TYPE_INTEGER || !is_whole(inner.shape->type))
    return none;
  bool keeps_value = range_fits(inner.shape->range, middle);
  bool keeps_bits = gcc_type_precision(type) <= gcc_type_precision(middle);
  return keeps_value || keeps_bits ? shape_convert(shapes, type, inner) : none;
}

/* a < b ? a : b is a minimum unless NaNs or the sign of zero tell them apart. */
static struct instance simplify_select(struct shapes *shapes, gcc_type type,
                                       const struct instance *operands) {
  struct instance test = operands[0], if_true = operands[1], if_false = operands[2];
  int64_t truth = 0;
  if (shape_is_integer(test.shape, &truth)) return truth ? if_true : if_false;
  if (instance_same(if_true, if_false)) return if_true;
  if (test.shape->opcode == GCC_OP_NOT)
    return shape_select(shapes, instance_operand(test, 0), if_false, if_true);
  enum gcc_opcode order = test.shape->opcode;
  if (order < GCC_OP_LESS || order > GCC_OP_GREATER_EQUAL ||
      gcc_type_kind(type) == GCC_TYPE_POINTER || gcc_type_honors_nans(type) ||
      gcc_type_honors_signed_zeros(type))
    return none;
  bool less = order == GCC_OP_LESS || order == GCC_OP_LESS_EQUAL;
  struct instance left = instance_operand(test, 0), right = instance_operand(test, 1);
  if (instance_same(left, if_false) && instance_same(right, if_true))
    less = !less;
  else if (!instance_same(left, if_true) || !instance_same(right, if_false))
    return none;
  return shape_binary(shapes, less ? GCC_OP_MIN : GCC_OP_MAX, type, left, right);
}

static struct instance simplify_whole(struct shapes *shapes, enum gcc_opcode opcode, gcc_type type,
                                      struct instance left, struct instance right) {
  int64_t number = 0;
  if (!shape_is_integer(right.shape, &number)) return none;
  struct range range = left.shape->range;
  switch (opcode) {
  case GCC_OP_ADD:
  case GCC_OP_SUBTRACT:
  case GCC_OP_OR:
  case GCC_OP_XOR: return number ? none : left;
  case GCC_OP_AND: return is_number(right, -1) ? left : none;
  case GCC_OP_MULTIPLY: return number ? none : right;
  case GCC_OP_MIN: return range.known && range.most <= number ? left : none;
  case GCC_OP_MAX: return range.known && range.least >= number ? left : none;
  case GCC_OP_SHIFT_LEFT:
    /* A signed shift may overflow, where a signed product may not. */
    if (number < 0 || number > 16 || gcc_type_precision(type) < 32) return none;
    if (gcc_type_overflow(type) != GCC_OVERFLOW_WRAPS &&
        (!range.known || range.least < INT16_MIN / 2 || range.most > INT16_MAX / 2))
      return none;
    return shape_binary(shapes, GCC_OP_MULTIPLY, type, left,
                        shape_constant(shapes, type, (int64_t)1 << number));
  default: return none;
  }
}

static struct instance simplify_binary(struct shapes *shapes, enum gcc_opcode opcode, gcc_type type,
                                       struct instance left, struct instance right) {
  bool whole = is_whole(type), arithmetic = gcc_type_kind(type) == GCC_TYPE_INTEGER ||
                                            gcc_type_kind(type) == GCC_TYPE_FLOAT;
  if (instance_same(left, right)) {
    if (opcode == GCC_OP_ADD && arithmetic && gcc_type_precision(type) > 2)
      return shape_binary(shapes, GCC_OP_MULTIPLY, type, left, shape_constant(shapes, type, 2));
    if (whole && (opcode == GCC_OP_MIN || opcode == GCC_OP_MAX || opcode == GCC_OP_AND ||
                  opcode == GCC_OP_OR))
      return left;
  }
  if (opcode == GCC_OP_MULTIPLY && whole && is_number(right, 1)) return left;
  if ((opcode == GCC_OP_EQUAL || opcode == GCC_OP_NOT_EQUAL) && left.shape->type == type &&
      is_number(right, 0))
    return opcode == GCC_OP_EQUAL ? shape_unary(shapes, GCC_OP_NOT, type, left) : left;
  return whole ? simplify_whole(shapes, opcode, type, left, right) : none;
}

static bool goes_after(struct instance a, struct instance b) {
  if (is_constant(a) != is_constant(b)) return is_constant(a);
  return instance_compare(a, b) > 0;
}

struct instance shape_operation(struct shapes *shapes, gcc_operation operation, unsigned count,
                                const struct instance *operands) {
  enum gcc_opcode opcode = gcc_operation_opcode(operation);
  gcc_type type = gcc_operation_type(operation);
  if (opcode == GCC_OP_COPY) return operands[0];
  struct instance swapped[2], simpler = fold(shapes, operation, count, operands);
  if (simpler.shape) return simpler;
  if (count == 2 && gcc_operation_commutes(operation) && goes_after(operands[0], operands[1])) {
    swapped[0] = operands[1];
    swapped[1] = operands[0];
    operands = swapped;
  }
  if (opcode == GCC_OP_CONVERT)
    simpler = simplify_conversion(shapes, type, operands[0]);
  else if (opcode == GCC_OP_SELECT)
    simpler = simplify_select(shapes, type, operands);
  else if ((opcode == GCC_OP_NOT || opcode == GCC_OP_NEGATE) &&
           operands[0].shape->operation == operation)
    simpler = instance_operand(operands[0], 0);
  else if (count == 2)
    simpler = simplify_binary(shapes, opcode, type, operands[0], operands[1]);
  return simpler.shape ? simpler : shape_intern(shapes, operation, count, operands);
}
