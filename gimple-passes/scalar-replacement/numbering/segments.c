#include "gimple-passes/scalar-replacement/numbering.h"

#include "plugin/support/map.h"

static struct instance separate(struct nest *nest, struct map *done, struct instance instance) {
  const struct shape *shape = instance.shape;
  if (!shape || !shape->axes) return instance;
  if (shape->kind == SHAPE_ELEMENT) {
    unsigned segment = 0;
    FOR_EACH (write, shape->partition->writes)
      segment += offset_compare(*write, instance.offset) > 0;
    return instance_shift(
        shape_element(nest->shapes, shape->partition, segment, shape->type, shape->axes, false),
        instance.offset);
  }
  if (shape->kind != SHAPE_OPERATION) return instance;
  struct instance *result = map_find(done, shape, offset_tag(instance.offset));
  if (result) return *result;
  struct instance operands[GCC_MAX_OPERANDS];
  for (unsigned i = 0; i < shape->count; i++)
    operands[i] = separate(nest, done, instance_operand(instance, i));
  result = ARENA_NEW(nest->arena, struct instance, 1);
  *result = shape_operation(nest->shapes, shape->operation, shape->count, operands);
  map_store(nest->arena, done, shape, offset_tag(instance.offset), result);
  return *result;
}

void separate_segments(struct nest *nest, struct instance *roots) {
  struct map done = {0};
  for (unsigned i = 0; nest->is_sequential && i < nest_root_count(nest); i++)
    roots[i] = separate(nest, &done, roots[i]);
}
