/* The values that an integer shape can take, which say how narrow its arithmetic may be. */
#include "gimple-passes/scalar-replacement/shapes.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/types.h"

enum { WIDEST = 32 };

struct range range_of_type(gcc_type type) {
  enum gcc_type_kind kind = gcc_type_kind(type);
  if (kind != GCC_TYPE_INTEGER && kind != GCC_TYPE_BOOLEAN) return (struct range){0};
  unsigned bits = gcc_type_precision(type);
  if (bits > WIDEST) return (struct range){0};
  int64_t size = (int64_t)1 << bits;
  return gcc_type_is_unsigned(type) ? (struct range){true, 0, size - 1}
                                    : (struct range){true, -size / 2, size / 2 - 1};
}

static int64_t lesser(int64_t a, int64_t b) { return a < b ? a : b; }
static int64_t greater(int64_t a, int64_t b) { return a > b ? a : b; }

static struct range product(struct range a, struct range b) {
  struct range result = {true, INT64_MAX, INT64_MIN};
  for (unsigned corner = 0; corner < 4; corner++) {
    int64_t value = 0;
    if (__builtin_mul_overflow(corner & 1 ? a.least : a.most, corner & 2 ? b.least : b.most,
                               &value))
      return (struct range){0};
    result = (struct range){true, lesser(result.least, value), greater(result.most, value)};
  }
  return result;
}

static struct range by_constant(enum gcc_opcode opcode, struct range a, int64_t b) {
  if (opcode == GCC_OP_AND && b >= 0) return (struct range){true, 0, b};
  if (opcode == GCC_OP_DIVIDE && b > 0) return (struct range){true, a.least / b, a.most / b};
  if (opcode == GCC_OP_SHIFT_RIGHT && b >= 0 && b < WIDEST)
    return (struct range){true, a.least >> b, a.most >> b};
  return (struct range){0};
}

/* As if the type had no bounds. */
static struct range unbounded(const struct shape *shape) {
  struct range a = shape->operands[shape->opcode == GCC_OP_SELECT].shape->range;
  struct range b = shape->operands[shape->count - 1].shape->range;
  if (!a.known || !b.known) return (struct range){0};
  if (shape->opcode == GCC_OP_ABS ||
      gcc_operation_function(shape->operation) == GCC_FUNCTION_MAGNITUDE)
    return (struct range){true, 0, greater(-a.least, a.most)};
  switch (shape->opcode) {
  case GCC_OP_CONVERT: return a;
  case GCC_OP_NEGATE: return (struct range){true, -a.most, -a.least};
  case GCC_OP_ADD: return (struct range){true, a.least + b.least, a.most + b.most};
  case GCC_OP_SUBTRACT: return (struct range){true, a.least - b.most, a.most - b.least};
  case GCC_OP_MULTIPLY: return product(a, b);
  case GCC_OP_MIN: return (struct range){true, lesser(a.least, b.least), lesser(a.most, b.most)};
  case GCC_OP_MAX: return (struct range){true, greater(a.least, b.least), greater(a.most, b.most)};
  case GCC_OP_AND:
  case GCC_OP_OR:
    if (a.least >= 0 && b.least >= 0 && a.most <= 1 && b.most <= 1)
      return (struct range){true, 0, 1};
    return b.least == b.most ? by_constant(shape->opcode, a, b.most) : (struct range){0};
  case GCC_OP_SELECT: return range_union(a, b);
  default: return b.least == b.most ? by_constant(shape->opcode, a, b.most) : (struct range){0};
  }
}

struct range range_of_operation(const struct shape *shape) {
  struct range whole = range_of_type(shape->type);
  if (!whole.known || !shape->count) return whole;
  struct range range = unbounded(shape);
  return range_fits(range, shape->type) ? range : whole;
}

struct range range_union(struct range a, struct range b) {
  return (struct range){a.known && b.known, lesser(a.least, b.least), greater(a.most, b.most)};
}

bool range_fits(struct range range, gcc_type type) {
  struct range whole = range_of_type(type);
  return range.known && whole.known && range.least >= whole.least && range.most <= whole.most;
}

/* Only conversions are told: of a sum, a narrow range would say that it cannot overflow. */
void shape_confine(const struct shape *shape, struct range range) {
  for (; shape->opcode == GCC_OP_CONVERT && shape->range.known && range.known;
       shape = shape->operands[0].shape) {
    ((struct shape *)shape)->range = (struct range){true, greater(range.least, shape->range.least),
                                                    lesser(range.most, shape->range.most)};
    if (!range_fits(shape->operands[0].shape->range, shape->type)) return;
  }
}
