#include "gimple-passes/scalar-replacement/numbering.h"

static struct instance separate(const void *context, struct instance element) {
  const struct nest *nest = context;
  const struct shape *shape = element.shape;
  unsigned segment = 0;
  FOR_EACH (write, shape->partition->writes) segment += offset_compare(*write, element.offset) > 0;
  return instance_shift(
      shape_element(nest->shapes, shape->partition, segment, shape->type, shape->axes, false),
      element.offset);
}

void separate_segments(struct nest *nest, struct instance *roots) {
  struct substitution substitution = {nest->shapes, separate, .context = nest};
  for (unsigned i = 0; nest->is_sequential && i < nest_root_count(nest); i++)
    roots[i] = substitute(&substitution, roots[i]);
}
