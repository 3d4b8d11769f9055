#include "gimple-passes/scalar-replacement/shapes.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

struct shapes *shapes_create(struct arena *arena) {
  struct shapes *shapes = ARENA_NEW(arena, struct shapes, 1);
  shapes->arena = arena;
  shapes->table = value_table_create(arena);
  return shapes;
}

/* The shape with that KEY; *IS_NEW says that it has only its id so far. */
static struct shape *find(struct shapes *shapes, const struct value_key *key, bool *is_new) {
  unsigned id = value_table_intern(shapes->table, key).id;
  while (shapes->by_id.count <= id) VECTOR_PUSH(shapes->arena, shapes->by_id, NULL);
  *is_new = !shapes->by_id.items[id];
  if (!*is_new) return (struct shape *)shapes->by_id.items[id];
  struct shape *shape = ARENA_NEW(shapes->arena, struct shape, 1);
  shape->id = id;
  shapes->by_id.items[id] = shape;
  return shape;
}

static struct instance leaf(struct shapes *shapes, const void *subject, struct shape model) {
  bool is_new = false;
  struct value_key key = {.subject = subject, .tag = (int64_t)model.index << 2 | model.kind};
  struct shape *shape = find(shapes, &key, &is_new);
  if (is_new) {
    model.id = shape->id;
    model.opcode = GCC_OP_OTHER;
    model.range = range_of_type(model.type);
    int64_t number = 0;
    if (model.range.known && shape_is_integer(&model, &number))
      model.range = (struct range){true, number, number};
    *shape = model;
  }
  return (struct instance){.shape = shape};
}

struct instance shape_value(struct shapes *shapes, gcc_value value) {
  return leaf(shapes, value,
              (struct shape){.kind = SHAPE_VALUE, .type = gcc_value_type(value), .value = value});
}

struct instance shape_constant(struct shapes *shapes, gcc_type type, int64_t number) {
  return shape_value(shapes, gcc_constant(type, number));
}

struct instance shape_element(struct shapes *shapes, struct partition *partition, unsigned segment,
                              gcc_type type, unsigned axes, bool pinned) {
  return leaf(shapes, partition,
              (struct shape){.kind = SHAPE_ELEMENT,
                             .type = type,
                             .axes = axes,
                             .pinned = pinned,
                             .partition = partition,
                             .index = segment});
}

struct instance shape_carried(struct shapes *shapes, const void *owner, unsigned index,
                              gcc_type type, unsigned axes) {
  return leaf(
      shapes, owner,
      (struct shape){
          .kind = SHAPE_CARRIED, .type = type, .axes = axes, .pinned = true, .index = index});
}

struct offset instances_origin(const struct instance *instances, unsigned count) {
  struct offset origin = {0};
  unsigned seen = 0;
  for (unsigned i = 0; i < count; i++) {
    for (unsigned axis = 0; axis < AXES; axis++) {
      int along = instances[i].offset.along[axis];
      if ((instances[i].shape->axes & axis_bit(axis)) &&
          (!(seen & axis_bit(axis)) || along < origin.along[axis]))
        origin.along[axis] = along;
    }
    seen |= instances[i].shape->axes;
  }
  return origin;
}

static void describe(struct shapes *shapes, struct shape *shape, gcc_operation operation,
                     unsigned count, const struct instance *operands) {
  shape->kind = SHAPE_OPERATION;
  shape->type = gcc_operation_type(operation);
  shape->operation = operation;
  shape->opcode = gcc_operation_opcode(operation);
  shape->count = count;
  shape->operands = ARENA_NEW(shapes->arena, struct instance, count);
  for (unsigned i = 0; i < count; i++) {
    const struct shape *operand = operands[i].shape;
    shape->operands[i] = operands[i];
    shape->axes |= operand->axes;
    shape->pinned |= operand->pinned;
    if (operand->height >= shape->height) shape->height = operand->height + 1;
  }
  shape->range = range_of_operation(shape);
}

struct instance shape_intern(struct shapes *shapes, gcc_operation operation, unsigned count,
                             const struct instance *operands) {
  struct offset origin = instances_origin(operands, count);
  struct instance relative[GCC_MAX_OPERANDS];
  value_number numbers[GCC_MAX_OPERANDS];
  for (unsigned i = 0; i < count; i++) {
    relative[i] = instance_shift(operands[i], offset_subtract((struct offset){0}, origin));
    numbers[i] = (value_number){relative[i].shape->id};
    int64_t tag = offset_tag(relative[i].offset);
    if (tag)
      numbers[i] = value_table_intern(
          shapes->table, &(struct value_key){.tag = tag, .count = 1, .operands = &numbers[i]});
  }
  bool is_new = false;
  struct value_key key = {.operation = operation, .count = count, .operands = numbers};
  struct shape *shape = find(shapes, &key, &is_new);
  if (is_new) describe(shapes, shape, operation, count, relative);
  return (struct instance){shape, origin};
}

struct instance shape_unary(struct shapes *shapes, enum gcc_opcode opcode, gcc_type type,
                            struct instance operand) {
  return shape_operation(shapes, gcc_operation_make(opcode, type), 1, &operand);
}

struct instance shape_binary(struct shapes *shapes, enum gcc_opcode opcode, gcc_type type,
                             struct instance left, struct instance right) {
  return shape_operation(shapes, gcc_operation_make(opcode, type), 2,
                         (struct instance[]){left, right});
}

struct instance shape_convert(struct shapes *shapes, gcc_type type, struct instance operand) {
  return shape_unary(shapes, GCC_OP_CONVERT, type, operand);
}

struct instance shape_select(struct shapes *shapes, struct instance condition,
                             struct instance if_true, struct instance if_false) {
  return shape_operation(shapes, gcc_operation_make(GCC_OP_SELECT, if_true.shape->type), 3,
                         (struct instance[]){condition, if_true, if_false});
}

bool shape_is_integer(const struct shape *shape, int64_t *number) {
  return shape->kind == SHAPE_VALUE && gcc_value_integer(shape->value, number);
}

static bool is_floating(gcc_type type) { return gcc_type_kind(type) == GCC_TYPE_FLOAT; }

bool shape_is_harmless(const struct shape *shape) {
  if (shape->kind != SHAPE_OPERATION) return true;
  enum gcc_function function = gcc_operation_function(shape->operation);
  if (shape->opcode == GCC_OP_LOAD) return false;
  if (shape->opcode == GCC_OP_CALL) return gcc_operation_is_harmless_call(shape->operation);
  if (shape->opcode == GCC_OP_SELECT || function == GCC_FUNCTION_PARENTHESES) return true;
  if (is_floating(shape->type) || is_floating(shape->operands[0].shape->type))
    return !gcc_flags_may_trap() || shape->opcode == GCC_OP_NEGATE || shape->opcode == GCC_OP_ABS;
  if (gcc_type_kind(shape->type) == GCC_TYPE_INTEGER &&
      gcc_type_overflow(shape->type) == GCC_OVERFLOW_TRAPS)
    return false;
  if (shape->opcode == GCC_OP_OTHER && shape->count == 2 && function == GCC_FUNCTION_OTHER)
    return false;
  int64_t divisor = 0;
  if (shape->opcode == GCC_OP_DIVIDE || function == GCC_FUNCTION_REMAINDER ||
      function == GCC_FUNCTION_QUOTIENT)
    return shape_is_integer(shape->operands[1].shape, &divisor) && divisor > 0;
  return true;
}
