/* What GCC's later passes would make of some operations. Reading them that way prices the original
   fairly, and shows the sums and weights in them. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/types.h"

static const struct instance none;

static struct instance noted(struct reader *reader, struct instance instance) {
  note_evaluation(reader, instance, shape_is_harmless(instance.shape));
  return instance;
}

static struct instance arithmetic(struct reader *reader, enum gcc_opcode opcode,
                                  struct instance left, struct instance right) {
  return noted(reader, shape_binary(reader->shapes, opcode, left.shape->type, left, right));
}

static struct instance reciprocal(struct reader *reader, struct instance value) {
  return arithmetic(reader, GCC_OP_DIVIDE, shape_constant(reader->shapes, value.shape->type, 1),
                    value);
}

static struct instance whole_power(struct reader *reader, struct instance base, unsigned exponent) {
  if (exponent == 1) return base;
  if (exponent % 2)
    return arithmetic(reader, GCC_OP_MULTIPLY, whole_power(reader, base, exponent - 1), base);
  struct instance root = whole_power(reader, base, exponent / 2);
  return arithmetic(reader, GCC_OP_MULTIPLY, root, root);
}

/* GCC multiplies out pow for an exponent of -1 or 2 under any flags, and powi always. Up to the
   fourth power it does so in this same order. */
static struct instance power(struct reader *reader, struct instance base,
                             const struct shape *exponent) {
  enum { LARGEST = 32, LARGEST_EXACT = 4 };
  gcc_type type = base.shape->type;
  int64_t whole = 0;
  double real = 0;
  bool is_powi = shape_is_integer(exponent, &whole);
  if (is_powi)
    real = (double)whole;
  else if (exponent->kind != SHAPE_VALUE || !gcc_value_real(exponent->value, &real))
    return none;
  double size = real < 0 ? -real : real;
  if (size < 0.5 || size > LARGEST || (double)(unsigned)(2 * size) != 2 * size) return none;
  unsigned halves = (unsigned)(2 * size);
  bool is_exact = is_powi ? size <= LARGEST_EXACT : real == 2 || real == -1;
  gcc_operation root = gcc_operation_sqrt_instruction(type);
  if (gcc_flags_signal_nans() || (!is_exact && !gcc_flags_approximate()) ||
      (halves % 2 && (!root || gcc_type_honors_nans(type) || gcc_type_honors_signed_zeros(type))))
    return none;
  struct instance result = halves > 1 ? whole_power(reader, base, halves / 2) : none;
  if (halves % 2) {
    struct instance half = noted(reader, shape_operation(reader->shapes, root, 1, &base));
    result = result.shape ? arithmetic(reader, GCC_OP_MULTIPLY, result, half) : half;
  }
  return real < 0 ? reciprocal(reader, result) : result;
}

/* WHOLE without its operand PART, if it has one where the operation has an identity. */
static struct instance other_operand(struct instance whole, struct instance part) {
  enum gcc_opcode opcode = whole.shape->opcode;
  if (opcode != GCC_OP_ADD && opcode != GCC_OP_SUBTRACT && opcode != GCC_OP_OR) return none;
  if (instance_same(instance_operand(whole, 0), part)) return instance_operand(whole, 1);
  return opcode != GCC_OP_SUBTRACT && instance_same(instance_operand(whole, 1), part)
             ? instance_operand(whole, 0)
             : none;
}

/* CONDITION ? UPDATED : TOTAL as an update by a term that may be nothing. */
static struct instance conditional_update(struct reader *reader, struct instance condition,
                                          struct instance updated, struct instance total) {
  struct shapes *shapes = reader->shapes;
  gcc_type type = total.shape->type;
  bool is_real = gcc_type_kind(type) == GCC_TYPE_FLOAT;
  if (!is_real && gcc_type_kind(type) != GCC_TYPE_INTEGER) return none;
  struct instance zero = shape_constant(shapes, type, 0);
  struct range range = total.shape->range;
  int64_t number = 0;
  if (range.known && range.least == 0 && range.most == 1 &&
      shape_is_integer(updated.shape, &number) && (number == 0 || number == 1))
    return shape_binary(
        shapes, number ? GCC_OP_OR : GCC_OP_AND, type, total,
        shape_select(shapes, condition, updated, shape_constant(shapes, type, 1 - number)));

  struct instance term = other_operand(updated, total);
  if (!term.shape || term.shape->pinned || condition.shape->pinned) return none;
  /* Adding a decimal zero may change the exponent. */
  if (is_real && !gcc_type_significand_bits(type)) return none;
  /* Within another branch the condition does not tell whether the program adds. */
  if (is_real &&
      ((gcc_flags_may_trap() && reader->path != reader->always) || gcc_flags_signal_nans() ||
       gcc_type_honors_rounding(type) || (!total.shape->pinned && !gcc_type_can_regroup(type))))
    return none;
  if (updated.shape->opcode == GCC_OP_ADD && gcc_type_honors_signed_zeros(type))
    zero = shape_value(shapes, gcc_constant_real(type, -0.0));
  return shape_binary(shapes, updated.shape->opcode, type, total,
                      shape_select(shapes, condition, term, zero));
}

struct instance choose_among(struct reader *reader, struct instance condition,
                             struct instance if_true, struct instance if_false,
                             bool has_third_way) {
  struct instance plain = shape_select(reader->shapes, condition, if_true, if_false);
  if (plain.shape->opcode != GCC_OP_SELECT || !condition.shape->axes) return plain;
  struct instance update = conditional_update(reader, condition, if_true, if_false);
  /* The opposite update would add on the third way too, and might raise a flag there. */
  bool may_raise =
      has_third_way && gcc_type_kind(plain.shape->type) == GCC_TYPE_FLOAT && gcc_flags_may_trap();
  if (!update.shape && !may_raise)
    update = conditional_update(
        reader, shape_unary(reader->shapes, GCC_OP_NOT, gcc_type_boolean(), condition), if_false,
        if_true);
  return update.shape ? update : plain;
}

struct instance choose_between(struct reader *reader, struct instance condition,
                               struct instance if_true, struct instance if_false) {
  return choose_among(reader, condition, if_true, if_false, false);
}

struct instance read_idiom(struct reader *reader, gcc_operation operation,
                           const struct instance *operands) {
  enum gcc_opcode opcode = gcc_operation_opcode(operation);
  if (opcode == GCC_OP_SELECT) return choose_between(reader, operands[0], operands[1], operands[2]);
  if (gcc_operation_function(operation) == GCC_FUNCTION_POWER)
    return power(reader, operands[0], operands[1].shape);
  if (opcode == GCC_OP_DIVIDE && gcc_type_kind(gcc_operation_type(operation)) == GCC_TYPE_FLOAT &&
      gcc_flags_approximate() && !gcc_flags_may_trap() &&
      (operands[0].shape->axes & ~operands[1].shape->axes & axis_bit(AXIS_COLUMN)))
    return arithmetic(reader, GCC_OP_MULTIPLY, operands[0], reciprocal(reader, operands[1]));
  return none;
}
