/* What each statement of the body computes. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/memory.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

/* Later steps recurse over expressions. */
enum { TALLEST = 1200 };

void note_evaluation(struct reader *reader, struct instance instance, bool is_harmless) {
  if (reader->probing) return;
  bool always = reader->path == reader->always;
  reader->nest->speculates |= !always;
  VECTOR_PUSH(reader->arena, reader->nest->evaluations,
              (struct evaluation){instance.shape, reader->path->mass});
  if (is_harmless) return;
  if (!instance.shape->axes) check_early_evaluation(reader, instance);
  if (always && !instance.shape->axes && !is_certain(reader, instance))
    assume_tests_unwrapped(reader);
  always = always || (reader->phase == PHASE_BODY && assume_readable(reader, instance));
  path_set *paths = map_find(&reader->evaluations, instance.shape, offset_tag(instance.offset));
  if (!paths) {
    paths = ARENA_NEW(reader->arena, path_set, 1);
    map_store(reader->arena, &reader->evaluations, instance.shape, offset_tag(instance.offset),
              paths);
    if (!always) VECTOR_PUSH(reader->arena, reader->speculated, instance);
  }
  reader->speculates_early |= !always && reader->phase < PHASE_COLUMNS;
  bool was_speculated = paths->count && !paths_cover(paths, reader->always);
  paths_add(reader, paths, always ? reader->always : reader->path);
  if (was_speculated && !instance.shape->axes && paths_cover(paths, reader->always))
    check_earlier_uses(reader, instance.shape);
}

static const struct symbolic *apply(struct reader *reader, gcc_operation operation, unsigned count,
                                    const struct symbolic *const *operands) {
  int64_t truth = 0;
  enum gcc_opcode opcode = gcc_operation_opcode(operation);
  if (opcode == GCC_OP_COPY) return operands[0];
  if (opcode == GCC_OP_SELECT &&
      shape_is_integer(symbolic_value(reader, operands[0]).shape, &truth))
    return operands[truth ? 1 : 2];
  const struct symbolic *index =
      opcode == GCC_OP_LOAD ? NULL : index_operation(reader, operation, count, operands);
  if (!index && !only_feeds_check(reader->stmt))
    index = interior_result(reader, operation, count, operands);
  bool is_weight = index && index->is_index && !index->value.shape && !affine_axes(index->index);
  for (unsigned i = 0; i < count; i++) is_weight &= operands[i]->value.shape != NULL;
  if (index && !is_weight) return index;

  struct instance values[GCC_MAX_OPERANDS];
  for (unsigned i = 0; i < count; i++) values[i] = symbolic_value(reader, operands[i]);
  struct instance value = read_idiom(reader, operation, values);
  if (!value.shape) {
    value = shape_operation(reader->shapes, operation, count, values);
    note_evaluation(reader, value, shape_is_harmless(value.shape));
  }
  if (value.shape->height > TALLEST)
    reader_refuse(reader, "an expression in it is too long; split the loop");
  if (!index) return symbolic_data(reader, value);

  /* An invariant keeps both forms, since it may be a subscript or a weight. */
  struct symbolic *both = ARENA_NEW(reader->arena, struct symbolic, 1);
  *both = *index;
  both->value = value;
  return both;
}

const struct symbolic *read_expression(struct reader *reader,
                                       const struct gcc_expression *expression) {
  const struct symbolic *operands[GCC_MAX_OPERANDS] = {NULL};
  for (unsigned i = 0; i < expression->count; i++)
    if (!(operands[i] = symbolic_of(reader, expression->operands[i]))) return NULL;
  gcc_operation operation = expression->operation;
  if (gcc_operation_opcode(operation) != GCC_OP_SELECT || expression->count == 3)
    return apply(reader, operation, expression->count, operands);
  operands[1] = apply(reader, gcc_operation_comparison(operation), 2, operands);
  return apply(reader, gcc_operation_make(GCC_OP_SELECT, gcc_operation_type(operation)), 3,
               operands + 1);
}

static const struct symbolic *read_address(struct reader *reader, gcc_stmt stmt) {
  struct gcc_element element;
  struct affine address;
  if (gcc_taken_address_element(stmt, &element) && element_address(reader, &element, &address))
    return symbolic_index(reader, gcc_value_type(gcc_stmt_result(stmt)), address, true);
  return NULL;
}

static const struct symbolic *read_errno_call(struct reader *reader,
                                              const struct gcc_expression *call) {
  const struct symbolic *result = read_expression(reader, call);
  if (!result || reader->probing || result->value.shape->operation != call->operation)
    return result;
  if (reader->phase < PHASE_COLUMNS)
    reader_refuse(reader, "the rows call the math library themselves; use -fno-math-errno");
  reader->has_worked = true;
  reader->nest->has_invariant_errno_call |= !(result->value.shape->axes & axis_bit(AXIS_COLUMN));
  reader->nest->errno_codes |= gcc_operation_errno_codes(call->operation);
  VECTOR_PUSH(reader->arena, reader->errno_calls, result->value);
  return result;
}

static bool is_data(const struct shape *shape, unsigned depth) {
  if (shape->kind == SHAPE_ELEMENT && shape->axes)
    return shape->partition->ref && gcc_type_kind(shape->type) != GCC_TYPE_POINTER;
  bool all = !shape->pinned;
  for (unsigned i = 0; i < shape->count && depth && all; i++)
    all = is_data(shape->operands[i].shape, depth - 1);
  return all;
}

/* An entry of a table, chosen by an element, is a function of that element like any other. */
static bool is_lookup(struct reader *reader, const struct gcc_expression *load) {
  enum { DEEPEST = 6 };
  bool varies = false;
  for (unsigned i = 0; i < load->count; i++) {
    const struct symbolic *operand = symbolic_of(reader, load->operands[i]);
    if (!operand ||
        (operand->is_index ? affine_axes(operand->index) : !is_data(operand->value.shape, DEEPEST)))
      return false;
    varies |= !operand->is_index && (operand->value.shape->axes & axis_bit(AXIS_COLUMN));
  }
  return varies;
}

static const struct symbolic *read_assignment(struct reader *reader, gcc_stmt stmt) {
  struct gcc_expression expression;
  if (gcc_errno_call_expression(stmt, &expression)) return read_errno_call(reader, &expression);
  if (!gcc_stmt_expression(stmt, &expression)) return NULL;
  enum gcc_opcode opcode = gcc_operation_opcode(expression.operation);
  if (opcode == GCC_OP_LOAD && !is_lookup(reader, &expression))
    return read_chosen_load(reader, gcc_stmt_loaded(stmt), &expression);
  if (opcode == GCC_OP_LOAD) {
    note_lookup(reader, gcc_stmt_loaded(stmt));
    return read_expression(reader, &expression);
  }
  if (opcode == GCC_OP_ADDRESS) return read_address(reader, stmt);
  if (!expression.count || gcc_operation_reads_memory(expression.operation)) return NULL;
  return read_expression(reader, &expression);
}

static bool read_copy(struct reader *reader, const struct gcc_copy *copy) {
  const struct symbolic *values[GCC_MAX_COPIED];
  for (unsigned i = 0; i < copy->count; i++) values[i] = read_load(reader, copy->from[i]);
  for (unsigned i = 0; i < copy->count; i++)
    if (!read_store(reader, copy->to[i], values[i])) return false;
  return true;
}

bool read_statement(struct reader *reader, gcc_stmt stmt) {
  gcc_value name = gcc_stmt_result(stmt), variable = NULL;
  if (gcc_stmt_is_lifetime_mark(stmt, &variable)) {
    forget_variable(reader, variable);
    return true;
  }
  if (gcc_stmt_stored(stmt) && gcc_store_value(stmt) && !gcc_stmt_may_not_continue(stmt))
    return read_store(reader, gcc_stmt_stored(stmt), symbolic_of(reader, gcc_store_value(stmt)));
  struct gcc_copy copy;
  if (!gcc_stmt_may_not_continue(stmt) && gcc_stmt_copy(stmt, &copy))
    return read_copy(reader, &copy);
  bool is_scalar = name && gcc_type_kind(gcc_value_type(name)) <= GCC_TYPE_FLOAT;
  const struct symbolic *result = is_scalar ? read_assignment(reader, stmt) : NULL;
  if (result) symbolic_bind(reader, name, result);
  if (result) return !reader_failed(reader);
  if (name && gcc_type_kind(gcc_value_type(name)) == GCC_TYPE_COMPLEX)
    return reader_refuse(reader,
                         "it computes with complex values; work on the parts as plain numbers");
  if (gcc_stmt_kind(stmt) == GCC_STMT_CALL)
    return reader_refuse(reader, "it calls a function that may touch memory; inline it, or declare "
                                 "it __attribute__((const))");
  return reader_refuse(reader, "it has a volatile access, a switch, or values that are not plain "
                               "numbers; move those out of the loop");
}
