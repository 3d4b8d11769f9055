/* Floating operations that the program evaluates only under a condition, where the user may look at
   the exception flags. While the condition is false they are given operands that raise none: zeros,
   and a divisor of one. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/types.h"

struct guarded {
  struct instance instance;    /* None while it is being worked out. */
  struct instance zero_unless; /* A condition, or none. */
};

struct guard {
  struct reader *reader;
  struct map done;
};

static bool refuse(struct reader *reader) {
  return reader_refuse(reader, "an operation under a condition may trap; compute it before the "
                               "branch, or use -fno-trapping-math");
}

static bool is_real(const struct shape *shape) {
  return gcc_type_kind(shape->type) == GCC_TYPE_FLOAT;
}

static bool can_guard(const struct shape *shape) {
  if (shape->opcode == GCC_OP_CALL)
    return gcc_operation_function(shape->operation) == GCC_FUNCTION_SQRT ||
           (is_real(shape) && gcc_operation_is_inlined_call(shape->operation));
  return shape->opcode != GCC_OP_LOAD && (is_real(shape) || is_real(shape->operands[0].shape));
}

static bool is_plain_constant(const struct shape *shape) {
  double number = 0;
  return shape->kind == SHAPE_VALUE && gcc_value_real(shape->value, &number);
}

/* Whether SHAPE gives zero once its other operands are. */
static bool keeps_zero(const struct shape *shape) {
  bool has_constant = false;
  for (unsigned i = 0; i < shape->count; i++)
    has_constant |= is_plain_constant(shape->operands[i].shape);
  switch (shape->opcode) {
  case GCC_OP_MULTIPLY:
  case GCC_OP_CONVERT: return true;
  case GCC_OP_ADD:
  case GCC_OP_SUBTRACT: return !has_constant;
  case GCC_OP_DIVIDE: return !is_plain_constant(shape->operands[0].shape);
  default: return gcc_operation_function(shape->operation) == GCC_FUNCTION_SQRT;
  }
}

static struct instance idle_operand(struct reader *reader, const struct shape *user, unsigned index,
                                    struct guarded operand, struct instance condition) {
  const struct shape *shape = operand.instance.shape;
  bool is_divisor = user->opcode == GCC_OP_DIVIDE && index == 1;
  double number = 0;
  /* Only where the other operand is then sure to be zero or one can a constant stay. */
  if (user->count == 2 && user->opcode != GCC_OP_CALL && is_plain_constant(shape) &&
      !is_plain_constant(user->operands[1 - index].shape) &&
      gcc_value_real(shape->value, &number) && (number != 0 || !is_divisor))
    return operand.instance;
  if (!is_divisor && operand.zero_unless.shape && instance_same(operand.zero_unless, condition))
    return operand.instance;
  reader->nest->guards++;
  return shape_select(reader->shapes, condition, operand.instance,
                      shape_constant(reader->shapes, shape->type, is_divisor));
}

static struct guarded protect(struct guard *guard, struct instance instance) {
  struct reader *reader = guard->reader;
  const struct shape *shape = instance.shape;
  struct guarded same = {.instance = instance};
  if (!shape || shape->kind != SHAPE_OPERATION || reader_failed(reader)) return same;
  struct guarded *result = map_find(&guard->done, shape, offset_tag(instance.offset));
  if (result) return result->instance.shape || refuse(reader) ? *result : same;
  result = ARENA_NEW(reader->arena, struct guarded, 1);
  map_store(reader->arena, &guard->done, shape, offset_tag(instance.offset), result);

  struct instance condition = {0}, operands[GCC_MAX_OPERANDS];
  if (is_speculated(reader, instance))
    condition =
        protect(guard, paths_condition(reader, paths_evaluating(reader, instance))).instance;
  struct guarded operand = {0};
  for (unsigned i = 0; i < shape->count; i++) {
    operand = protect(guard, instance_operand(instance, i));
    operands[i] =
        condition.shape ? idle_operand(reader, shape, i, operand, condition) : operand.instance;
  }
  result->instance = shape_operation(reader->shapes, shape->operation, shape->count, operands);
  if (condition.shape && keeps_zero(shape))
    result->zero_unless = condition;
  else if (shape->opcode == GCC_OP_NEGATE || shape->opcode == GCC_OP_ABS ||
           gcc_operation_function(shape->operation) == GCC_FUNCTION_PARENTHESES)
    result->zero_unless = operand.zero_unless;
  return *result;
}

static bool reals_are_needed_early(const struct reader *reader) {
  FOR_EACH (each, reader->shapes->by_id) {
    const struct shape *shape = *each;
    if (shape && !shape->axes && shape->count && gcc_type_kind(shape->type) != GCC_TYPE_FLOAT)
      for (unsigned i = 0; i < shape->count; i++) {
        const struct shape *operand = shape->operands[i].shape;
        if (is_real(operand) && operand->kind != SHAPE_VALUE) return true;
      }
  }
  return false;
}

bool guard_operations(struct reader *reader) {
  struct nest *nest = reader->nest;
  bool is_needed = false, has_invariant = false;
  FOR_EACH (guess, reader->speculated) {
    if (!is_speculated(reader, *guess)) continue;
    has_invariant |= !guess->shape->axes && (nest->witnesses.count || guess->shape->count);
    if (guess->shape->kind != SHAPE_OPERATION) continue;
    if (!can_guard(guess->shape) || reader->speculates_early) return refuse(reader);
    is_needed = true;
  }
  /* The checks and the results use invariants as they are. */
  FOR_EACH (result, nest->results)
    if (has_invariant && result->recurrence < 0 && is_real(result->value.shape))
      return refuse(reader);
  if (has_invariant && reals_are_needed_early(reader)) return refuse(reader);
  if (reader->has_stale_real && reals_are_needed_early(reader)) return refuse_stale(reader);
  if (!is_needed) return true;
  struct guard guard = {.reader = reader};
  FOR_EACH (store, nest->stores) {
    store->value = protect(&guard, store->value).instance;
    store->condition = protect(&guard, store->condition).instance;
  }
  FOR_EACH (recurrence, nest->recurrences)
    recurrence->next = protect(&guard, recurrence->next).instance;
  return !reader_failed(reader);
}
