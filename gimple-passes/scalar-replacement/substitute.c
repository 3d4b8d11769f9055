/* Writing a description again with other elements in it. */
#include "gimple-passes/scalar-replacement/nest.h"

struct instance substitute(struct substitution *substitution, struct instance instance) {
  const struct shape *shape = instance.shape;
  struct shapes *shapes = substitution->shapes;
  if (!shape || !shape->axes) return instance;
  if (shape->kind == SHAPE_ELEMENT) return substitution->element(substitution->context, instance);
  if (shape->kind != SHAPE_OPERATION) return instance;
  struct instance *result = map_find(&substitution->done, shape, offset_tag(instance.offset));
  if (result) return *result;
  struct instance operands[GCC_MAX_OPERANDS];
  for (unsigned i = 0; i < shape->count; i++)
    operands[i] = substitute(substitution, instance_operand(instance, i));
  result = ARENA_NEW(shapes->arena, struct instance, 1);
  *result = shape_operation(shapes, shape->operation, shape->count, operands);
  map_store(shapes->arena, &substitution->done, shape, offset_tag(instance.offset), result);
  return *result;
}

static struct instance substitute_shifted(struct substitution *substitution,
                                          struct instance instance, struct offset shift) {
  return instance.shape ? substitute(substitution, instance_shift(instance, shift)) : instance;
}

struct nest *nest_substituted(const struct nest *nest, unsigned rows, element_rule *element,
                              const void *context) {
  struct substitution substitution = {nest->shapes, element, .context = context};
  struct nest *copy = ARENA_NEW(nest->arena, struct nest, 1);
  *copy = *nest;
  copy->original = nest;
  copy->stores = (struct nest){0}.stores;
  copy->recurrences = (struct nest){0}.recurrences;
  for (struct offset shift = {0}; shift.along[AXIS_ROW] < (int)rows; shift.along[AXIS_ROW]++)
    FOR_EACH (store, nest->stores)
      VECTOR_PUSH(nest->arena, copy->stores,
                  (struct store){store->partition, offset_add(store->offset, shift),
                                 substitute_shifted(&substitution, store->value, shift),
                                 substitute_shifted(&substitution, store->condition, shift)});
  FOR_EACH (each, nest->recurrences) {
    struct recurrence recurrence = *each;
    recurrence.next = substitute(&substitution, recurrence.next);
    VECTOR_PUSH(nest->arena, copy->recurrences, recurrence);
  }
  return copy;
}
