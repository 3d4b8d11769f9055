/* What the description takes for granted, to be checked when the nest is entered. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/types.h"

/* An assumption may be all that makes a later load or division safe, so the checks keep the
   program's order. What leads up to a loop's first exit test comes before its trips. */
static enum phase phase_in_order(const struct reader *reader, bool is_invariant) {
  if (reader->phase == PHASE_ROW_BODY && (reader->finished & axis_bit(AXIS_COLUMN)))
    return PHASE_BODY;
  if (is_invariant && reader->phase == PHASE_ROWS) return PHASE_ENTRY;
  if (is_invariant && reader->phase == PHASE_COLUMNS) return PHASE_ROW_BODY;
  return reader->phase;
}

void assume_true(struct reader *reader, struct instance condition) {
  FOR_EACH (known, reader->nest->assumptions)
    if (known->kind == ASSUME_TRUE && instance_same(known->condition, condition)) return;
  trust_condition(reader, condition);
  VECTOR_PUSH(
      reader->arena, reader->nest->assumptions,
      (struct assumption){ASSUME_TRUE, phase_in_order(reader, true), .condition = condition});
}

/* Neighbouring subscripts share one check. */
static bool widen(struct assumption *known, struct affine index) {
  int64_t distance = 0;
  if (!affine_same_steps(known->index, index) ||
      !polynomials_differ_by(index.base, known->index.base, &distance) || distance < INT16_MIN ||
      distance > INT16_MAX)
    return false;
  if (distance < 0) {
    known->index = index;
    known->spread -= distance;
  } else if (distance > known->spread) {
    known->spread = distance;
  }
  return true;
}

static void add_range(struct reader *reader, struct affine index, gcc_type type, enum phase phase) {
  /* Only the trips of the columns tell how far this goes. */
  if (phase < PHASE_COLUMNS && index.step[AXIS_COLUMN].count) phase = PHASE_COLUMNS;
  FOR_EACH (known, reader->nest->assumptions)
    if (known->kind == ASSUME_IN_RANGE && known->type == type && known->phase == phase &&
        widen(known, index))
      return;
  VECTOR_PUSH(reader->arena, reader->nest->assumptions,
              (struct assumption){ASSUME_IN_RANGE, phase, .index = index, .type = type});
}

void assume_in_range(struct reader *reader, struct affine index, gcc_type type) {
  enum phase phase = phase_in_order(reader, !affine_axes(index));
  add_range(reader, index, type,
            phase == PHASE_BODY && affine_axes(index) ? PHASE_INTERIOR : phase);
}

void assume_always_in_range(struct reader *reader, struct affine index, gcc_type type) {
  add_range(reader, index, type, phase_in_order(reader, !affine_axes(index)));
}

void assume_ranges_once_more(struct reader *reader, enum axis axis) {
  struct offset once = {0};
  once.along[axis] = 1;
  for (unsigned i = 0, count = reader->nest->assumptions.count; i < count; i++) {
    struct assumption known = reader->nest->assumptions.items[i];
    if (known.kind != ASSUME_IN_RANGE || known.phase != reader->phase ||
        !known.index.step[axis].count)
      continue;
    struct affine next = affine_shift(reader->arena, known.index, once);
    add_range(reader, next, known.type, known.phase);
    add_range(reader, affine_add_constant(reader->arena, next, known.spread), known.type,
              known.phase);
  }
}

void assume_guesses_first(struct reader *reader) {
  struct nest *nest = reader->nest, before = *nest;
  nest->assumptions = (struct nest){0}.assumptions;
  reader->phase = PHASE_ENTRY;
  FOR_EACH (condition, reader->guessed) assume_true(reader, *condition);
  FOR_EACH (assumption, before.assumptions)
    VECTOR_PUSH(reader->arena, nest->assumptions, *assumption);
}

const struct symbolic *assume_equal(struct reader *reader, struct instance invariant,
                                    int64_t number) {
  struct instance constant = shape_constant(reader->shapes, invariant.shape->type, number);
  struct instance is_equal =
      shape_binary(reader->shapes, GCC_OP_EQUAL, gcc_type_boolean(), invariant, constant);
  if (invariant.shape->kind == SHAPE_VALUE)
    VECTOR_PUSH(reader->arena, reader->guessed, is_equal);
  else if (reader->path == reader->always || is_certain(reader, invariant))
    assume_true(reader, is_equal);
  else
    return NULL;
  return symbolic_data(reader, constant);
}

/* Fortran arrays are nearly always contiguous, and only then worth vectorizing. */
const struct symbolic *assume_unit_stride(struct reader *reader, gcc_ref ref,
                                          struct instance field) {
  if (field.shape->axes || field.shape->pinned) return NULL;
  return gcc_ref_is_first_stride(ref) ? assume_equal(reader, field, 1)
                                      : assume_guess(reader, field);
}

void assume_not_negative(struct reader *reader, struct affine index) {
  int64_t distance = 0;
  reader->has_assumed = true;
  FOR_EACH (known, reader->nest->assumptions)
    if (known->kind == ASSUME_INTERIOR && affine_same_steps(known->index, index) &&
        polynomials_differ_by(index.base, known->index.base, &distance)) {
      if (distance >= 0) return;
      known->index = index;
      trust_polynomial(reader, index.base);
      return;
    }
  trust_polynomial(reader, index.base);
  enum phase phase = affine_axes(index) ? PHASE_BODY : phase_in_order(reader, true);
  VECTOR_PUSH(reader->arena, reader->nest->assumptions,
              (struct assumption){ASSUME_INTERIOR, phase, .index = index});
}

void assume_tests_unwrapped(struct reader *reader) {
  enum { WIDEST = 39 }; /* Within what a check of the interior takes. */
  for (unsigned i = 0; i < reader->before_last_test; i++) {
    struct assumption known = reader->nest->assumptions.items[i];
    int64_t step = 0;
    if (known.phase != PHASE_INTERIOR || affine_axes(known.index) != axis_bit(AXIS_COLUMN) ||
        !polynomial_is_constant(known.index.step[AXIS_COLUMN], &step) || step < INT16_MIN ||
        step > INT16_MAX)
      continue;
    unsigned bits = gcc_type_precision(known.type);
    if (bits == 64 && gcc_type_overflow(known.type) == GCC_OVERFLOW_UNDEFINED) continue;
    int64_t size = (int64_t)1 << (bits < WIDEST ? bits : WIDEST),
            least = gcc_type_is_unsigned(known.type) ? 0 : -size / 2;
    struct affine above = affine_add_constant(reader->arena, known.index, -least),
                  negated = affine_add(reader->arena, (struct affine){0}, above, -1);
    assume_not_negative(reader, above);
    assume_not_negative(reader,
                        affine_add_constant(reader->arena, negated, size - 1 - known.spread));
  }
  reader->before_last_test = 0;
}
