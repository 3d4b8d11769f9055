/* Comparisons that raise no flag for a NaN, as in isless and isfinite. In a vector or a selection
   GCC does them with instructions that raise one, so they are given zeros in place of NaNs. */
#include "gimple-passes/scalar-replacement/numbering.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/types.h"

bool needs_quietening(const struct shape *shape) {
  return shape->count && gcc_flags_may_trap() && gcc_operation_ordered_part(shape->operation);
}

static struct instance compare_quietly(struct shapes *shapes, gcc_operation comparison,
                                       struct instance *operands) {
  gcc_operation ordered = gcc_operation_ordered_part(comparison);
  gcc_type truth = gcc_operation_type(ordered);
  struct instance has_nan =
      shape_convert(shapes, truth, shape_operation(shapes, gcc_operation_unordered(), 2, operands));
  for (unsigned i = 0; i < 2; i++) {
    const struct shape *shape = operands[i].shape;
    double number = 0;
    if (shape->kind != SHAPE_VALUE || !gcc_value_real(shape->value, &number))
      operands[i] =
          shape_select(shapes, has_nan, shape_constant(shapes, shape->type, 0), operands[i]);
  }
  return shape_binary(shapes, GCC_OP_OR, truth, has_nan,
                      shape_operation(shapes, ordered, 2, operands));
}

struct instance quieten_comparisons(struct shapes *shapes, struct map *done,
                                    struct instance instance) {
  const struct shape *shape = instance.shape;
  if (!shape->count || !gcc_flags_may_trap()) return instance;
  struct instance *result = map_find(done, shape, 0);
  if (result) return instance_shift(*result, instance.offset);
  struct instance operands[GCC_MAX_OPERANDS];
  bool has_changed = false;
  for (unsigned i = 0; i < shape->count; i++) {
    operands[i] = quieten_comparisons(shapes, done, shape->operands[i]);
    has_changed |= !instance_same(operands[i], shape->operands[i]);
  }
  result = ARENA_NEW(shapes->arena, struct instance, 1);
  *result = needs_quietening(shape) ? compare_quietly(shapes, shape->operation, operands)
            : has_changed ? shape_operation(shapes, shape->operation, shape->count, operands)
                          : (struct instance){.shape = shape};
  map_store(shapes->arena, done, shape, 0, result);
  return instance_shift(*result, instance.offset);
}
