#include "gimple-passes/scalar-replacement/jam.h"

static struct instance part_rows(const void *context, struct instance element) {
  const struct nest *nest = context;
  const struct shape *shape = element.shape;
  if (!(shape->axes & axis_bit(AXIS_ROW)) || shape->partition->writes.count) return element;
  unsigned segment = (unsigned)(element.offset.along[AXIS_ROW] + INT16_MAX);
  return instance_shift(
      shape_element(nest->shapes, shape->partition, segment, shape->type, shape->axes, false),
      element.offset);
}

struct nest *nest_jam(const struct nest *nest, unsigned rows) {
  struct nest *jammed = nest_substituted(nest, rows, part_rows, nest);
  jammed->jammed_rows = rows;
  return jammed;
}
