/* Boundary tests, clamps and wrap-arounds on subscripts.

   Away from the borders each goes one way only. Which way is guessed by trying typical values for
   the symbols; the guess becomes a bound on the interior, computed at run time, and the original
   loop keeps the rest. A wrong guess leaves an empty interior, never a wrong result. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum { TYPICAL_POSITION = 20, TYPICAL_SIZE = 1000, WIDEST_BORDER = 16, MOST_PERIODS = 50 };

bool is_position(struct reader *reader, const struct shape *shape) {
  gcc_stmt definition = shape->kind == SHAPE_VALUE ? gcc_value_definition(shape->value) : NULL;
  if (!definition || gcc_stmt_kind(definition) != GCC_STMT_PHI) return false;
  gcc_block block = gcc_stmt_block(definition);
  gcc_loop loop = gcc_block_loop(block);
  return gcc_loop_header(loop) == block &&
         gcc_loop_contains(loop, gcc_loop_header(nest_outermost(reader->nest)->loop));
}

static double sample(struct reader *reader, struct polynomial polynomial);

/* Unrelated sizes get unrelated values, so that none seems to lie at the border of another. */
static double sample_symbol(struct reader *reader, const struct shape *shape) {
  int64_t number = 0;
  if (shape_is_integer(shape, &number)) return (double)number;
  if (is_position(reader, shape)) return TYPICAL_POSITION;
  if (shape->partition && !shape->partition->ref)
    return sample(reader, shape->partition->address.base);
  if (shape->opcode == GCC_OP_CONVERT) return sample_symbol(reader, shape->operands[0].shape);
  if (shape->height <= 2 && (shape->opcode == GCC_OP_ADD || shape->opcode == GCC_OP_SUBTRACT) &&
      shape_is_integer(shape->operands[1].shape, &number))
    return sample_symbol(reader, shape->operands[0].shape) +
           (int32_t)(shape->opcode == GCC_OP_ADD ? number : -number);
  const struct symbolic *expanded = shape->value ? map_find(&reader->names, shape->value, 0) : NULL;
  if (expanded && expanded->is_index && !expanded->is_exact)
    return sample(reader, expanded->index.base);
  return TYPICAL_SIZE + 100.0 * (shape->id % 16);
}

static double sample(struct reader *reader, struct polynomial polynomial) {
  double sum = 0;
  for (unsigned i = 0; i < polynomial.count; i++) {
    double product = (double)polynomial.monomials[i].coefficient;
    for (unsigned k = 0; k < MAX_DEGREE && polynomial.monomials[i].symbols[k]; k++)
      product *=
          sample_symbol(reader, reader->shapes->by_id.items[polynomial.monomials[i].symbols[k]]);
    sum += product;
  }
  return sum;
}

/* The sign that INDEX has in the interior; 0 if it changes far from any border. */
static int interior_sign(struct reader *reader, struct affine index) {
  unsigned axes = affine_axes(index);
  double start = sample(reader, index.base);
  if (!axes) return polynomial_has(reader, index.base, is_position) ? (start > 0) - (start < 0) : 0;
  const struct counted_loop *columns = &reader->nest->loops[AXIS_COLUMN];
  int64_t step = 0;
  if (axes != axis_bit(AXIS_COLUMN) || !reader->counted[AXIS_COLUMN] || !columns->tests_first ||
      !polynomial_is_constant(index.step[AXIS_COLUMN], &step) || step < -WIDEST_BORDER ||
      step > WIDEST_BORDER)
    return 0;
  double crossing = -start / (double)step, trips = sample(reader, columns->trips);
  int before = step > 0 ? -1 : 1;
  if (crossing <= WIDEST_BORDER && crossing < trips / 2) return -before;
  return crossing >= trips - WIDEST_BORDER ? before : 0;
}

/* One side of a test, as a true integer. An unsigned one is often negative, and wrapped, at the
 * border. */
static void assume_unwrapped(struct reader *reader, const struct symbolic *side,
                             struct affine index) {
  if (side->is_exact && gcc_type_precision(side->type) < 64) return;
  if (gcc_type_is_unsigned(side->type) && affine_axes(index) && interior_sign(reader, index) > 0)
    assume_not_negative(reader, index);
  assume_in_range(reader, index, side->type);
}

/* Assumes LEFT - RIGHT to keep its sign, and returns it. Zero may count as positive or as negative.
 */
static int order(struct reader *reader, const struct symbolic *left, const struct symbolic *right,
                 bool zero_as_positive, bool zero_as_negative) {
  if (!left->is_index || !right->is_index || gcc_type_precision(left->type) < 32) return 0;
  struct affine difference = affine_add(reader->arena, left->index, right->index, -1);
  if (!affine_is_valid(difference) || affine_is_pinned(reader, difference)) return 0;
  int sign = interior_sign(reader, difference);
  if (!sign || (reader->has_stored && polynomial_has(reader, difference.base, is_late))) return 0;
  assume_unwrapped(reader, left, left->index);
  assume_unwrapped(reader, right, right->index);
  if ((affine_axes(left->index) || affine_axes(right->index)) && !reader->probing)
    reader->before_last_test = reader->nest->assumptions.count;
  difference = affine_add(reader->arena, (struct affine){0}, difference, sign);
  reader->nest->tests_columns |= difference.step[AXIS_COLUMN].count > 0;
  bool may_be_zero = sign > 0 ? zero_as_positive : zero_as_negative;
  assume_not_negative(reader, affine_add_constant(reader->arena, difference, may_be_zero ? 0 : -1));
  return sign;
}

static const struct symbolic *comparison(struct reader *reader, gcc_operation operation,
                                         const struct symbolic *const *operands) {
  enum gcc_opcode opcode = gcc_operation_opcode(operation);
  int sign = order(reader, operands[0], operands[1],
                   opcode == GCC_OP_LESS || opcode == GCC_OP_GREATER_EQUAL,
                   opcode == GCC_OP_LESS_EQUAL || opcode == GCC_OP_GREATER);
  if (!sign) return NULL;
  gcc_type wide = gcc_type_integer(64, false);
  struct instance numbers[] = {shape_constant(reader->shapes, wide, sign),
                               shape_constant(reader->shapes, wide, 0)};
  return symbolic_data(reader, shape_operation(reader->shapes, operation, 2, numbers));
}

/* INDEX % PERIOD, for an index that stays within the first or the second period. */
static const struct symbolic *wrap_around(struct reader *reader, const struct symbolic *index,
                                          const struct symbolic *period,
                                          const struct symbolic *zero) {
  if (affine_axes(period->index) || sample(reader, period->index.base) < 2 * WIDEST_BORDER)
    return NULL;
  if (!affine_axes(index->index) && !polynomial_has(reader, index->index.base, is_position))
    return NULL;
  /* One loop over all the rows of an image passes through many periods. */
  double steps = sample(reader, index->index.step[AXIS_COLUMN]);
  if (steps * sample(reader, reader->nest->loops[AXIS_COLUMN].trips) >
          MOST_PERIODS * sample(reader, period->index.base) &&
      polynomial_symbolic_part(period->index.base).count)
    return NULL;
  struct affine reduced = affine_add(reader->arena, index->index, period->index, -1);
  if (affine_is_valid(reduced) && interior_sign(reader, reduced) > 0) {
    assume_unwrapped(reader, index, index->index);
    index = symbolic_index(reader, index->type, reduced, false);
  }
  bool inside =
      order(reader, index, zero, true, false) > 0 && order(reader, index, period, false, false) < 0;
  return inside ? symbolic_index(reader, index->type, index->index, true) : NULL;
}

const struct symbolic *interior_result(struct reader *reader, gcc_operation operation,
                                       unsigned count, const struct symbolic *const *operands) {
  const struct symbolic *left = operands[0], *right = operands[count - 1];
  if (count > 2 || !left->is_index || !right->is_index || reader->path != reader->always ||
      gcc_type_kind(left->type) != GCC_TYPE_INTEGER)
    return NULL;
  enum gcc_opcode opcode = gcc_operation_opcode(operation);
  const struct symbolic *zero =
      symbolic_data(reader, shape_constant(reader->shapes, left->type, 0));
  int64_t mask = 0;
  if (opcode >= GCC_OP_LESS && opcode <= GCC_OP_NOT_EQUAL)
    return comparison(reader, operation, operands);
  if (opcode == GCC_OP_MIN || opcode == GCC_OP_MAX) {
    int sign = order(reader, left, right, true, true);
    return sign ? operands[(sign > 0) == (opcode == GCC_OP_MIN)] : NULL;
  }
  if (opcode == GCC_OP_ABS)
    return interior_sign(reader, left->index) > 0 && order(reader, left, zero, true, false) ? left
                                                                                            : NULL;
  if (gcc_operation_function(operation) == GCC_FUNCTION_REMAINDER)
    return wrap_around(reader, left, right, zero);
  if (opcode != GCC_OP_AND || affine_axes(right->index) ||
      !polynomial_is_constant(right->index.base, &mask) || mask <= 0 || mask >= INT32_MAX ||
      (mask & (mask + 1)))
    return NULL;
  return wrap_around(reader, left,
                     symbolic_data(reader, shape_constant(reader->shapes, left->type, mask + 1)),
                     zero);
}
