/* Integer operations that C has promoted, done again in the narrowest type that holds their
   operands and their result, so that a vector has more of them. */
#include "gimple-passes/scalar-replacement/numbering/terms.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/types.h"

enum { BYTE = 8, SHORT = 16 };

static bool is_comparison(const struct shape *shape) {
  return shape->opcode >= GCC_OP_LESS && shape->opcode <= GCC_OP_NOT_EQUAL;
}

static bool is_magnitude(const struct shape *shape) {
  return shape->opcode == GCC_OP_ABS ||
         gcc_operation_function(shape->operation) == GCC_FUNCTION_MAGNITUDE;
}

static bool wraps_alike(const struct shape *shape) {
  return shape_is_arithmetic(shape) || (shape->opcode >= GCC_OP_AND && shape->opcode <= GCC_OP_XOR);
}

/* Bytes have no vector products, quotients or shifts. Zero if SHAPE cannot be narrowed. */
static unsigned fewest_bits(const struct shape *shape) {
  int64_t number = 0;
  if (shape->opcode == GCC_OP_SHIFT_RIGHT || shape->opcode == GCC_OP_DIVIDE)
    return shape_is_integer(shape->operands[1].shape, &number) && number > 0 &&
                   (shape->opcode == GCC_OP_DIVIDE || number < SHORT)
               ? SHORT
               : 0;
  if (shape->opcode == GCC_OP_MULTIPLY) return SHORT;
  return wraps_alike(shape) || is_magnitude(shape) || is_comparison(shape) ||
                 shape->opcode == GCC_OP_MIN || shape->opcode == GCC_OP_MAX ||
                 shape->opcode == GCC_OP_SELECT
             ? BYTE
             : 0;
}

static bool is_widened_from(const struct shape *shape, unsigned bits) {
  return shape->opcode == GCC_OP_CONVERT &&
         gcc_type_precision(shape->operands[0].shape->type) <= bits;
}

/* NULL if there is none. Operands that are not narrow already would cost more to pack. */
static gcc_type narrower_type(const struct shape *shape, const struct instance *operands) {
  unsigned first = shape->opcode == GCC_OP_SELECT;
  gcc_type type = operands[first].shape->type;
  if (gcc_type_kind(type) != GCC_TYPE_INTEGER || gcc_type_overflow(type) == GCC_OVERFLOW_TRAPS)
    return NULL;
  struct range all = shape->range;
  for (unsigned i = first; i < shape->count; i++) all = range_union(all, operands[i].shape->range);
  for (unsigned bits = fewest_bits(shape); bits && bits < gcc_type_precision(type); bits *= 2) {
    bool is_narrow = bits <= SHORT;
    for (unsigned i = first; i < shape->count; i++)
      is_narrow &= !operands[i].shape->axes || is_widened_from(operands[i].shape, bits);
    /* Targets have more instructions for signed shorts, but divide unsigned ones faster. */
    bool is_unsigned = all.least >= 0 && !is_magnitude(shape) &&
                       (bits == BYTE || all.most > INT16_MAX || shape->opcode == GCC_OP_DIVIDE);
    gcc_type narrower = gcc_type_integer(bits, is_unsigned);
    if (is_narrow && range_fits(all, narrower)) return narrower;
  }
  return NULL;
}

static struct instance operate_in(struct shapes *shapes, const struct shape *shape, gcc_type type,
                                  struct instance *operands) {
  gcc_type working = wraps_alike(shape) ? gcc_type_unsigned(type) : type;
  for (unsigned i = shape->opcode == GCC_OP_SELECT; i < shape->count; i++)
    operands[i] = shape_convert(shapes, working, operands[i]);
  if (is_comparison(shape))
    return shape_operation(shapes, shape->operation, shape->count, operands);
  gcc_operation operation =
      gcc_operation_make(is_magnitude(shape) ? GCC_OP_ABS : shape->opcode, working);
  struct instance result =
      shape_convert(shapes, type, shape_operation(shapes, operation, shape->count, operands));
  return shape_convert(shapes, shape->type, result);
}

struct instance narrow_operations(struct numberer *numberer, struct map *done,
                                  struct instance instance) {
  const struct shape *shape = instance.shape;
  if (!shape->axes || !shape->count) return instance;
  struct instance *result = map_find(done, shape, 0);
  if (result) return instance_shift(*result, instance.offset);
  struct instance operands[GCC_MAX_OPERANDS];
  for (unsigned i = 0; i < shape->count; i++)
    operands[i] = narrow_operations(numberer, done, shape->operands[i]);
  gcc_type type = narrower_type(shape, operands);
  numberer->result->has_narrowed |= type != NULL;
  result = ARENA_NEW(numberer->arena, struct instance, 1);
  *result = type ? operate_in(numberer->shapes, shape, type, operands)
                 : shape_operation(numberer->shapes, shape->operation, shape->count, operands);
  shape_confine(result->shape, shape->range);
  map_store(numberer->arena, done, shape, 0, result);
  return instance_shift(*result, instance.offset);
}
