/* Proofs about ranges and periods, in exact integers. */
#include "gimple-passes/strength-reduction/osr.h"

#include "plugin/gcc/loop-tests.h"
#include "plugin/gcc/ranges.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"
#include "plugin/support/numbers.h"

struct interval {
  mpz_t least, most;
};

static void set_integer(mpz_t result, int64_t number) {
  uint64_t magnitude = magnitude_of(number);
  mpz_import(result, 1, 1, sizeof magnitude, 0, 0, &magnitude);
  if (number < 0) mpz_neg(result, result);
}

/* The range of VALUE; just 1 if there is no value. */
static void interval_init(struct interval *interval, gcc_value value) {
  mpz_init_set_ui(interval->least, 1);
  mpz_init_set_ui(interval->most, 1);
  if (value) gcc_value_range(value, interval->least, interval->most);
}

static void interval_clear(struct interval *interval) {
  mpz_clear(interval->least);
  mpz_clear(interval->most);
}

static void interval_include(struct interval *interval, const mpz_t number) {
  if (mpz_cmp(number, interval->least) < 0) mpz_set(interval->least, number);
  if (mpz_cmp(number, interval->most) > 0) mpz_set(interval->most, number);
}

static void interval_multiply(struct interval *interval, const struct interval *factor) {
  mpz_t corners[4];
  for (unsigned i = 0; i < COUNT_OF(corners); i++) {
    mpz_init(corners[i]);
    mpz_mul(corners[i], i & 1 ? interval->most : interval->least,
            i & 2 ? factor->most : factor->least);
  }
  mpz_set(interval->least, corners[0]);
  mpz_set(interval->most, corners[0]);
  for (unsigned i = 0; i < COUNT_OF(corners); i++) {
    interval_include(interval, corners[i]);
    mpz_clear(corners[i]);
  }
}

static void interval_take_step(struct interval *interval, struct step step, bool backward) {
  struct interval by, scale;
  interval_init(&by, step.by.name);
  interval_init(&scale, NULL);
  set_integer(scale.least, step.by.scale);
  if (backward) mpz_neg(scale.least, scale.least);
  mpz_set(scale.most, scale.least);
  interval_multiply(&by, &scale);
  if (step.kind == STEP_MULTIPLY) {
    interval_multiply(interval, &by);
  } else {
    mpz_add(interval->least, interval->least, by.least);
    mpz_add(interval->most, interval->most, by.most);
  }
  interval_clear(&by);
  interval_clear(&scale);
}

static bool interval_fits(const struct interval *interval, unsigned precision, bool is_unsigned) {
  mpz_t end;
  mpz_init(end);
  mpz_setbit(end, is_unsigned ? precision : precision - 1);
  bool fits = mpz_cmp(interval->most, end) < 0;
  mpz_mul_si(end, end, is_unsigned ? 0 : -1);
  fits = fits && mpz_cmp(interval->least, end) >= 0;
  mpz_clear(end);
  return fits;
}

/* Whether the steps, taken from any value that FROM can have, end within TYPE. */
static bool steps_fit(gcc_value from, const struct linear_form *form, bool backward,
                      gcc_type type) {
  struct interval interval;
  interval_init(&interval, from);
  for (unsigned i = 0; i < form->count; i++)
    interval_take_step(&interval, form->steps[i], backward);
  bool fits = interval_fits(&interval, gcc_type_precision(type), gcc_type_is_unsigned(type));
  interval_clear(&interval);
  return fits;
}

/* GIMPLE defines a shift that overflows, and conversions wrap. */
static bool overflow_is_undefined(gcc_value result, const struct linear_form *form) {
  struct gcc_expression expression;
  return form->count > 0 && gcc_type_overflow(gcc_value_type(result)) == GCC_OVERFLOW_UNDEFINED &&
         gcc_stmt_expression(gcc_value_definition(result), &expression) &&
         gcc_operation_opcode(expression.operation) != GCC_OP_SHIFT_LEFT;
}

bool osr_form_is_exact(gcc_value result, const struct linear_form *form) {
  gcc_type type = gcc_value_type(result), operand_type = gcc_value_type(form->operand);
  if (gcc_type_kind(type) == GCC_TYPE_POINTER || gcc_type_kind(operand_type) == GCC_TYPE_POINTER)
    return false;
  if (overflow_is_undefined(result, form) || steps_fit(form->operand, form, false, type))
    return true;

  /* An addition can be undone, so the result's range is evidence too: u + 1 is 0 if it wraps. */
  bool can_be_undone = (form->count == 0 || form->steps[0].kind == STEP_ADD) &&
                       gcc_type_precision(type) >= gcc_type_precision(operand_type);
  return can_be_undone && steps_fit(result, form, true, operand_type);
}

/* Whether STEP times any number from 1 to SPAN is nonzero modulo 2 to the PRECISION. */
static bool period_exceeds(const mpz_t step, unsigned precision, const mpz_t span) {
  mp_bitcnt_t zeros = mpz_scan1(step, 0);
  return zeros < precision && mpz_sizeinbase(span, 2) <= precision - zeros;
}

bool osr_period_outlasts(gcc_edge exit, int64_t step, unsigned precision) {
  mpz_t stride, trips;
  mpz_init(stride);
  mpz_init(trips);
  set_integer(stride, step);
  bool outlasts = gcc_exit_count_bound(exit, trips) && period_exceeds(stride, precision, trips);
  mpz_clear(stride);
  mpz_clear(trips);
  return outlasts;
}

static enum gcc_opcode mirrored(enum gcc_opcode comparison) {
  switch (comparison) {
  case GCC_OP_LESS: return GCC_OP_GREATER;
  case GCC_OP_LESS_EQUAL: return GCC_OP_GREATER_EQUAL;
  case GCC_OP_GREATER: return GCC_OP_LESS;
  case GCC_OP_GREATER_EQUAL: return GCC_OP_LESS_EQUAL;
  default: return comparison;
  }
}

/* An ordering survives a function that is strictly monotonic and cannot overflow for either side;
   an equality, one whose period is longer than the distance between the sides. */
bool osr_test_carries_over(const struct family *family, gcc_value member, gcc_value bound,
                           enum gcc_opcode *comparison) {
  bool is_equality = *comparison == GCC_OP_EQUAL || *comparison == GCC_OP_NOT_EQUAL;
  struct interval sides, other, slope;
  interval_init(&sides, member);
  interval_init(&other, bound);
  interval_init(&slope, NULL);
  interval_include(&sides, other.least);
  interval_include(&sides, other.most);
  mpz_t span;
  mpz_init(span);
  mpz_sub(span, sides.most, sides.least);

  struct step steps[MAX_CHAIN];
  osr_chain(family, steps);
  for (unsigned i = 0; i < family->length; i++) {
    interval_take_step(&sides, steps[i], false);
    if (steps[i].kind == STEP_MULTIPLY) interval_take_step(&slope, steps[i], false);
  }
  bool carries = mpz_sgn(slope.least) * mpz_sgn(slope.most) > 0 &&
                 interval_fits(&sides, family->precision, false);
  if (is_equality && mpz_cmp(slope.least, slope.most) == 0)
    carries = carries || period_exceeds(slope.least, family->precision, span);
  if (mpz_sgn(slope.most) < 0) *comparison = mirrored(*comparison);

  mpz_clear(span);
  interval_clear(&sides);
  interval_clear(&other);
  interval_clear(&slope);
  return carries;
}
