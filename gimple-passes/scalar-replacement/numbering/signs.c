/* A square or an absolute value cannot tell a - b from b - a, not even at zero. So the flow from a
   cell to its neighbour and the flow back share their costly part, under any flags but
   -frounding-math. */
#include "gimple-passes/scalar-replacement/numbering/terms.h"

#include "plugin/gcc/types.h"

enum { DEEPEST = 4 };

static struct instance strip(struct shapes *shapes, struct instance instance, unsigned depth) {
  const struct shape *shape = instance.shape;
  if (!depth || !shape->axes || !shape->count || gcc_type_kind(shape->type) != GCC_TYPE_FLOAT ||
      gcc_type_honors_rounding(shape->type))
    return instance;
  struct instance operands[] = {instance_operand(instance, 0),
                                instance_operand(instance, shape->count - 1)};
  switch (shape->opcode) {
  case GCC_OP_NEGATE: return strip(shapes, operands[0], depth - 1);
  case GCC_OP_SUBTRACT:
    if (instance_compare(operands[0], operands[1]) > 0) return instance;
    return shape_binary(shapes, GCC_OP_SUBTRACT, shape->type, operands[1], operands[0]);
  case GCC_OP_CONVERT:
  case GCC_OP_MULTIPLY:
  case GCC_OP_DIVIDE:
    for (unsigned i = 0; i < shape->count; i++) operands[i] = strip(shapes, operands[i], depth - 1);
    return shape_operation(shapes, shape->operation, shape->count, operands);
  default: return instance;
  }
}

struct instance drop_sign(struct shapes *shapes, struct instance instance) {
  return strip(shapes, instance, DEEPEST);
}
