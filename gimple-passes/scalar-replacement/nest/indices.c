/* What names hold, and the integer arithmetic that keeps them affine. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/memory.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

/* How far the definitions of names from outside the nest are followed. */
enum { OUTSIDE_DEPTH = 10 };

static bool can_index(gcc_type type) {
  enum gcc_type_kind kind = gcc_type_kind(type);
  return (kind == GCC_TYPE_INTEGER || kind == GCC_TYPE_POINTER) && gcc_type_precision(type) <= 64;
}

static const struct symbolic *keep(struct reader *reader, struct symbolic model) {
  struct symbolic *symbolic = ARENA_NEW(reader->arena, struct symbolic, 1);
  *symbolic = model;
  return symbolic;
}

const struct symbolic *symbolic_data(struct reader *reader, struct instance value) {
  struct symbolic symbolic = {.type = value.shape->type, .value = value};
  if (!value.shape->axes && can_index(symbolic.type)) {
    int64_t number = 0;
    bool is_number =
        value.shape->kind == SHAPE_VALUE && gcc_value_bits(value.shape->value, &number);
    symbolic.is_index = symbolic.is_exact = true;
    symbolic.index.base = is_number ? polynomial_constant(reader->arena, number)
                                    : polynomial_symbol(reader->arena, value.shape->id);
  }
  return keep(reader, symbolic);
}

const struct symbolic *symbolic_index(struct reader *reader, gcc_type type, struct affine index,
                                      bool is_exact) {
  unsigned bits = gcc_type_precision(type);
  int64_t number = 0;
  if (!affine_is_valid(index)) return NULL;
  if (!affine_axes(index) && polynomial_is_constant(index.base, &number))
    return symbolic_data(reader, shape_constant(reader->shapes, type, number));
  if (!is_exact) {
    index.base = polynomial_reduce(reader->arena, index.base, bits);
    for (unsigned axis = 0; axis < AXES; axis++)
      index.step[axis] = polynomial_reduce(reader->arena, index.step[axis], bits);
  }
  return keep(reader, (struct symbolic){type, true, is_exact || bits == 64, index, {0}});
}

struct instance symbolic_value(struct reader *reader, const struct symbolic *symbolic) {
  if (symbolic->value.shape) return symbolic->value;
  return partition_member(reader, symbolic->index, symbolic->type, NULL);
}

bool symbolic_exact(struct reader *reader, const struct symbolic *symbolic, struct affine *index) {
  if (!symbolic->is_index) return false;
  *index = symbolic->index;
  if (symbolic->is_exact) return true;
  if (affine_axes(*index))
    assume_in_range(reader, *index, symbolic->type);
  else
    *index = symbolic_data(reader, symbolic_value(reader, symbolic))->index;
  return true;
}

static const struct symbolic *convert(struct reader *reader, gcc_type type,
                                      const struct symbolic *operand) {
  unsigned from = gcc_type_precision(operand->type), to = gcc_type_precision(type);
  if (to <= from)
    return symbolic_index(reader, type, operand->index, type == operand->type && operand->is_exact);
  struct affine index;
  symbolic_exact(reader, operand, &index);
  return symbolic_index(reader, type, index,
                        gcc_type_is_unsigned(operand->type) || !gcc_type_is_unsigned(type));
}

static const struct symbolic *multiply(struct reader *reader, gcc_type type, struct affine a,
                                       struct affine b, bool is_exact) {
  if (affine_axes(a) && affine_axes(b)) return NULL;
  return symbolic_index(reader, type,
                        affine_axes(b) ? affine_scale(reader->arena, b, a.base)
                                       : affine_scale(reader->arena, a, b.base),
                        is_exact);
}

/* INDEX / DIVISOR, where that leaves the same remainder in every iteration. */
static const struct symbolic *divide(struct reader *reader, const struct symbolic *index,
                                     int64_t divisor) {
  struct affine quotient = {0};
  int64_t number = 0;
  if (!affine_axes(index->index) || !polynomial_is_constant(index->index.base, &number) ||
      number < 0 || divisor <= 0)
    return NULL;
  quotient.base = polynomial_constant(reader->arena, number / divisor);
  for (unsigned axis = 0; axis < AXES; axis++) {
    if (!polynomial_is_constant(index->index.step[axis], &number) || number < 0 || number % divisor)
      return NULL;
    quotient.step[axis] = polynomial_constant(reader->arena, number / divisor);
  }
  if (!index->is_exact || gcc_type_precision(index->type) == 64)
    assume_in_range(reader, index->index, index->type);
  return symbolic_index(reader, index->type, quotient, true);
}

/* Indices that differ by a constant compare alike in every iteration. A wide one might wrap
   between the two, which the check of its range rules out. */
static const struct symbolic *compare(struct reader *reader, gcc_operation operation,
                                      const struct symbolic *const *operands) {
  int64_t difference = 0;
  struct affine sides[2] = {operands[0]->index, operands[1]->index};
  if (!affine_same_steps(sides[0], sides[1]) ||
      !polynomials_differ_by(sides[0].base, sides[1].base, &difference) ||
      (!affine_axes(sides[0]) && !polynomial_symbolic_part(sides[0].base).count) ||
      difference < INT16_MIN || difference > INT16_MAX)
    return NULL;
  for (unsigned i = 0; i < 2; i++)
    if (!operands[i]->is_exact || gcc_type_precision(operands[i]->type) == 64)
      assume_in_range(reader, sides[i], operands[i]->type);
  gcc_type wide = gcc_type_integer(64, false);
  struct instance numbers[] = {shape_constant(reader->shapes, wide, difference),
                               shape_constant(reader->shapes, wide, 0)};
  return symbolic_data(reader, shape_operation(reader->shapes, operation, 2, numbers));
}

const struct symbolic *index_operation(struct reader *reader, gcc_operation operation,
                                       unsigned count, const struct symbolic *const *operands) {
  gcc_type type = gcc_operation_type(operation);
  enum gcc_opcode opcode = gcc_operation_opcode(operation);
  if (!count || count > 2 || !operands[0]->is_index || !operands[count - 1]->is_index) return NULL;
  if (opcode >= GCC_OP_LESS && opcode <= GCC_OP_NOT_EQUAL)
    return compare(reader, operation, operands);
  bool varies = affine_axes(operands[0]->index) || affine_axes(operands[count - 1]->index);
  if (!can_index(type) || gcc_type_precision(type) < (varies ? 16U : 32U)) return NULL;
  if (opcode == GCC_OP_CONVERT) return convert(reader, type, operands[0]);
  if (gcc_type_overflow(type) == GCC_OVERFLOW_TRAPS) return NULL;
  struct arena *arena = reader->arena;
  struct affine a = operands[0]->index, b = operands[count - 1]->index, zero = {0};
  bool exact = gcc_type_overflow(type) == GCC_OVERFLOW_UNDEFINED && operands[0]->is_exact &&
               operands[count - 1]->is_exact;
  int64_t bits = 0;
  switch (opcode) {
  case GCC_OP_ADD:
  case GCC_OP_POINTER_ADD: return symbolic_index(reader, type, affine_add(arena, a, b, 1), exact);
  case GCC_OP_SUBTRACT: return symbolic_index(reader, type, affine_add(arena, a, b, -1), exact);
  case GCC_OP_NEGATE: return symbolic_index(reader, type, affine_add(arena, zero, a, -1), exact);
  case GCC_OP_NOT:
    return symbolic_index(reader, type,
                          affine_add_constant(arena, affine_add(arena, zero, a, -1), -1), exact);
  case GCC_OP_MULTIPLY: return multiply(reader, type, a, b, exact);
  case GCC_OP_SHIFT_LEFT:
    if (affine_axes(b) || !polynomial_is_constant(b.base, &bits) || bits < 0 || bits >= 32)
      return NULL;
    return symbolic_index(reader, type, affine_add(arena, zero, a, (int64_t)1 << bits), false);
  case GCC_OP_SHIFT_RIGHT:
    if (affine_axes(b) || !polynomial_is_constant(b.base, &bits) || bits < 0 || bits >= 31)
      return NULL;
    return divide(reader, operands[0], (int64_t)1 << bits);
  case GCC_OP_DIVIDE:
    if (affine_axes(b) || !polynomial_is_constant(b.base, &bits)) return NULL;
    return divide(reader, operands[0], bits);
  default: return NULL;
  }
}

static bool exact_value(struct reader *reader, gcc_value value, struct affine *index) {
  const struct symbolic *symbolic = symbolic_of(reader, value);
  return symbolic && symbolic_exact(reader, symbolic, index);
}

bool element_address(struct reader *reader, const struct gcc_element *element,
                     struct affine *address) {
  struct arena *arena = reader->arena;
  if (!gcc_value_is_name(element->base))
    *address = symbolic_data(reader, shape_value(reader->shapes, element->base))->index;
  else if (!exact_value(reader, element->base, address))
    return false;
  *address = affine_add_constant(arena, *address, element->offset);
  for (unsigned i = 0; i < element->count; i++) {
    const struct gcc_subscript *subscript = &element->subscripts[i];
    struct affine index, lowest, size;
    if (!exact_value(reader, subscript->index, &index) ||
        !exact_value(reader, subscript->lowest, &lowest) ||
        !exact_value(reader, subscript->size, &size) || affine_axes(size))
      return false;
    index = affine_scale(arena, affine_add(arena, index, lowest, -1), size.base);
    *address = affine_add(arena, *address, index, subscript->factor);
  }
  return affine_is_valid(*address);
}

static int64_t magnitude(int64_t number) {
  return number < 0 && number != INT64_MIN ? -number : number;
}

/* Of an array whose rows, or planes, have a constant size and are counted outside the nest. Such
   elements are some iterations apart only in a longer loop than the program will ever run. */
bool lie_in_different_rows(struct reader *reader, struct affine a, struct affine b) {
  enum { SHORTEST_ROW = 6 };
  const struct nest *nest = reader->nest;
  enum axis axis = (enum axis)(nest->depth - 1);
  int64_t gap = 0, step = 0, trips = 0;
  if (!polynomials_differ_by(b.base, a.base, &gap) ||
      !polynomial_is_constant(a.step[axis], &step) || !step)
    return false;
  int64_t apart = magnitude(gap) / magnitude(step);
  if (reader->counted[axis] && polynomial_is_constant(nest->loops[axis].trips, &trips) &&
      trips >= SHORTEST_ROW && apart >= trips)
    return true;
  for (unsigned i = 0; i < a.base.count; i++) {
    const struct monomial *term = &a.base.monomials[i];
    int64_t row = magnitude(term->coefficient) / magnitude(step);
    if (term->symbols[0] && !term->symbols[1] && row >= SHORTEST_ROW && apart > row / 2 &&
        is_position(reader, reader->shapes->by_id.items[term->symbols[0]]))
      return true;
  }
  return false;
}

static const struct symbolic *outside(struct reader *reader, gcc_value value, unsigned depth);

/* The front end turns a stride of 0 into 1 with a phi. */
static gcc_ref descriptor_ref(gcc_stmt definition) {
  if (gcc_stmt_kind(definition) != GCC_STMT_PHI) return gcc_stmt_loaded(definition);
  for (unsigned i = 0; i < 2 && gcc_block_pred_count(gcc_stmt_block(definition)) == 2; i++) {
    gcc_stmt load = gcc_value_definition(gcc_phi_argument(definition, i));
    if (load && !gcc_value_is_name(gcc_phi_argument(definition, 1 - i)))
      return gcc_stmt_loaded(load);
  }
  return NULL;
}

static const struct symbolic *expand(struct reader *reader, gcc_value value, unsigned depth) {
  struct gcc_element element;
  struct gcc_expression expression;
  struct affine address;
  gcc_stmt definition = gcc_value_definition(value);
  gcc_ref field = definition ? descriptor_ref(definition) : NULL;
  if (field) return assume_unit_stride(reader, field, shape_value(reader->shapes, value));
  const struct symbolic *guess = assume_guess(reader, shape_value(reader->shapes, value));
  if (guess) return guess;
  if (definition ? gcc_taken_address_element(definition, &element)
                 : gcc_address_element(value, &element))
    return element_address(reader, &element, &address)
               ? symbolic_index(reader, gcc_value_type(value), address, true)
               : NULL;
  if (!definition || !gcc_stmt_expression(definition, &expression) || expression.count > 2)
    return NULL;
  const struct symbolic *operands[2] = {NULL};
  for (unsigned i = 0; i < expression.count; i++) {
    if (!can_index(gcc_value_type(expression.operands[i])) ||
        gcc_value_is_undefined(expression.operands[i]))
      return NULL;
    operands[i] = outside(reader, expression.operands[i], depth + 1);
  }
  if (gcc_operation_opcode(expression.operation) == GCC_OP_COPY) return operands[0];
  /* Half of a window's size follows from a guess about the size. */
  bool is_known = expression.count > 0;
  for (unsigned i = 0; i < expression.count; i++) {
    int64_t number = 0;
    is_known = is_known && operands[i]->is_index &&
               polynomial_is_constant(operands[i]->index.base, &number);
    if (is_known) expression.operands[i] = gcc_constant(operands[i]->type, number);
  }
  gcc_value folded = is_known ? gcc_expression_fold(&expression) : NULL;
  if (folded && !gcc_value_is_name(folded))
    return symbolic_data(reader, shape_value(reader->shapes, folded));
  return index_operation(reader, expression.operation, expression.count, operands);
}

/* Following definitions shows that `above` and `below` are rows of one array. */
static const struct symbolic *outside(struct reader *reader, gcc_value value, unsigned depth) {
  const struct symbolic *known = map_find(&reader->names, value, 0);
  if (known) return known;
  struct symbolic plain = *symbolic_data(reader, shape_value(reader->shapes, value));
  const struct symbolic *result = keep(reader, plain);
  /* A subscript met again inside its own expansion stays a symbol. */
  symbolic_bind(reader, value, result);
  const struct symbolic *expanded = plain.is_index && depth < OUTSIDE_DEPTH && reader->budget
                                        ? expand(reader, value, depth)
                                        : NULL;
  reader->budget -= reader->budget > 0;
  if (expanded) {
    plain.index = expanded->index;
    plain.is_exact = expanded->is_exact;
    if (expanded->value.shape && shape_is_integer(expanded->value.shape, &(int64_t){0}) &&
        expanded->type == plain.type)
      plain.value = expanded->value;
    result = keep(reader, plain);
    symbolic_bind(reader, value, result);
  }
  return result;
}

const struct symbolic *symbolic_of(struct reader *reader, gcc_value value) {
  gcc_block block = gcc_value_block(value);
  const struct nest *nest = reader->nest;
  enum gcc_type_kind kind = gcc_type_kind(gcc_value_type(value));
  if (gcc_value_is_abnormal(value) || kind > GCC_TYPE_FLOAT) {
    reader_refuse(reader, "it computes with complex or vector values, or beside setjmp; work on "
                          "the parts as plain numbers");
    return NULL;
  }
  if (!gcc_loop_contains(nest_outermost(nest)->loop, block)) return outside(reader, value, 0);
  const struct symbolic *symbolic = map_find(&reader->names, value, 0);
  for (unsigned axis = nest->depth; axis-- > 0;)
    if ((reader->finished & axis_bit(axis)) && gcc_loop_contains(nest->loops[axis].loop, block)) {
      symbolic = value_after_loop(reader, (enum axis)axis, value);
      break;
    }
  if (!symbolic)
    reader_refuse(
        reader,
        "a value from its last iteration is used after it; compute it again after the loop");
  return symbolic;
}

void symbolic_bind(struct reader *reader, gcc_value name, const struct symbolic *symbolic) {
  map_store(reader->arena, &reader->names, name, 0, (void *)symbolic);
}
