/* The constant and invariant factors of the operands of a sum. */
#include "gimple-passes/scalar-replacement/numbering/terms.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

/* Within these bounds a double holds a sum of whole factors exactly, and a float does not overflow.
 */
static const double largest = 0x1p31, smallest = 0x1p-40;

static double magnitude(double number) { return number < 0 ? -number : number; }

static bool is_moderate(double factor) {
  return magnitude(factor) < largest && magnitude(factor) > smallest;
}

bool weight_multiply(struct weight *weight, struct weight by) {
  if (weight->count + by.count > MAX_INVARIANT_FACTORS || !is_moderate(weight->factor * by.factor))
    return false;
  weight->factor *= by.factor;
  for (unsigned i = 0; i < by.count; i++) {
    unsigned place = weight->count++;
    for (; place && weight->invariants[place - 1]->id > by.invariants[i]->id; place--)
      weight->invariants[place] = weight->invariants[place - 1];
    weight->invariants[place] = by.invariants[i];
  }
  return true;
}

static bool constant_factor(const struct shape *shape, double *factor) {
  int64_t number = 0;
  if (shape->kind != SHAPE_VALUE) return false;
  if (!gcc_value_bits(shape->value, &number)) return gcc_value_real(shape->value, factor);
  /* Sums wrap, so a large unsigned factor is a small negative one. */
  unsigned bits = gcc_type_precision(shape->type);
  if (bits < 64 && number >= (int64_t)1 << (bits - 1)) number -= (int64_t)1 << bits;
  *factor = (double)number;
  return true;
}

bool weight_from(const struct shape *invariant, struct weight *weight) {
  double factor = 0;
  if (invariant->axes) return false;
  *weight = (struct weight){1, 1, {invariant}};
  if (constant_factor(invariant, &factor) && is_moderate(factor)) *weight = weight_of(factor);
  struct weight left, right;
  if (invariant->opcode == GCC_OP_MULTIPLY && invariant->height <= 2 &&
      weight_from(invariant->operands[0].shape, &left) &&
      weight_from(invariant->operands[1].shape, &right) && weight_multiply(&left, right))
    *weight = left;
  return true;
}

int weight_compare_invariants(const struct weight *a, const struct weight *b) {
  if (a->count != b->count) return a->count < b->count ? -1 : 1;
  for (unsigned i = 0; i < a->count; i++)
    if (a->invariants[i] != b->invariants[i])
      return a->invariants[i]->id < b->invariants[i]->id ? -1 : 1;
  return 0;
}

static bool take_invariant(struct weight *weight, const struct shape *invariant) {
  for (unsigned i = 0; i < weight->count; i++) {
    if (weight->invariants[i] != invariant) continue;
    for (weight->count--; i < weight->count; i++) weight->invariants[i] = weight->invariants[i + 1];
    return true;
  }
  return false;
}

static double common_factor(const weighted_list *operands, gcc_type type) {
  double first = operands->items[0].weight.factor, common = magnitude(first);
  FOR_EACH (operand, *operands) {
    double other = magnitude(operand->weight.factor);
    if (gcc_type_kind(type) == GCC_TYPE_FLOAT) {
      if (other != common) return first < 0 ? -1 : 1;
      continue;
    }
    for (int64_t rest = (int64_t)other; rest;) {
      int64_t next = (int64_t)common % rest;
      common = (double)rest;
      rest = next;
    }
  }
  return first < 0 ? -common : common;
}

struct weight weights_take_common(weighted_list *operands, gcc_type type) {
  struct weight common = weight_of(common_factor(operands, type)),
                first = operands->items[0].weight;
  FOR_EACH (operand, *operands) operand->weight.factor /= common.factor;
  for (unsigned i = 0; i < first.count; i++) {
    bool everywhere = true;
    FOR_EACH (operand, *operands) {
      struct weight trial = operand->weight;
      everywhere &= take_invariant(&trial, first.invariants[i]);
    }
    if (!everywhere) continue;
    FOR_EACH (operand, *operands) take_invariant(&operand->weight, first.invariants[i]);
    common.invariants[common.count++] = first.invariants[i];
  }
  return common;
}

struct instance weight_apply(struct shapes *shapes, struct weight weight, struct instance value) {
  gcc_type type = value.shape->type;
  struct instance scale = {0};
  if (!weight.count && weight.factor == -1) return shape_unary(shapes, GCC_OP_NEGATE, type, value);
  if (weight.factor != 1)
    scale = gcc_type_kind(type) == GCC_TYPE_FLOAT
                ? shape_value(shapes, gcc_constant_real(type, weight.factor))
                : shape_constant(shapes, type, (int64_t)weight.factor);
  for (unsigned i = 0; i < weight.count; i++) {
    struct instance invariant =
        shape_convert(shapes, type, (struct instance){.shape = weight.invariants[i]});
    scale = scale.shape ? shape_binary(shapes, GCC_OP_MULTIPLY, type, scale, invariant) : invariant;
  }
  return scale.shape ? shape_binary(shapes, GCC_OP_MULTIPLY, type, value, scale) : value;
}
