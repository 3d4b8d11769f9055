#include "gimple-passes/scalar-replacement/jam.h"

#include "plugin/support/map.h"

static struct instance part_rows(const struct nest *nest, struct map *done,
                                 struct instance instance) {
  const struct shape *shape = instance.shape;
  if (!shape || !(shape->axes & axis_bit(AXIS_ROW)) || shape->kind == SHAPE_CARRIED)
    return instance;
  if (shape->kind == SHAPE_ELEMENT) {
    if (shape->partition->writes.count) return instance;
    unsigned segment = (unsigned)(instance.offset.along[AXIS_ROW] + INT16_MAX);
    return instance_shift(
        shape_element(nest->shapes, shape->partition, segment, shape->type, shape->axes, false),
        instance.offset);
  }
  struct instance *result = map_find(done, shape, offset_tag(instance.offset));
  if (result) return *result;
  struct instance operands[GCC_MAX_OPERANDS];
  for (unsigned i = 0; i < shape->count; i++)
    operands[i] = part_rows(nest, done, instance_operand(instance, i));
  result = ARENA_NEW(nest->arena, struct instance, 1);
  *result = shape_operation(nest->shapes, shape->operation, shape->count, operands);
  map_store(nest->arena, done, shape, offset_tag(instance.offset), result);
  return *result;
}

struct nest *nest_jam(const struct nest *nest, unsigned rows) {
  struct nest *jammed = ARENA_NEW(nest->arena, struct nest, 1);
  struct map done = {0};
  *jammed = *nest;
  jammed->jammed_rows = rows;
  jammed->stores = (struct nest){0}.stores;
  jammed->recurrences = (struct nest){0}.recurrences;
  for (struct offset shift = {0}; shift.along[AXIS_ROW] < (int)rows; shift.along[AXIS_ROW]++)
    FOR_EACH (each, nest->stores) {
      struct store store = *each;
      store.offset = offset_add(store.offset, shift);
      store.value = part_rows(nest, &done, instance_shift(store.value, shift));
      if (store.condition.shape)
        store.condition = part_rows(nest, &done, instance_shift(store.condition, shift));
      VECTOR_PUSH(nest->arena, jammed->stores, store);
    }
  FOR_EACH (each, nest->recurrences) {
    struct recurrence recurrence = *each;
    recurrence.next = part_rows(nest, &done, recurrence.next);
    VECTOR_PUSH(nest->arena, jammed->recurrences, recurrence);
  }
  return jammed;
}
