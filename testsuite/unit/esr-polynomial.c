/* Polynomials evaluate as their operations say, have one form each, and admit to outgrowing their
   limits; and the distance between two subscripts is found when there is one, and only then. */
/* sources: gimple-passes/scalar-replacement/polynomial.c plugin/support/arena.c */
#include "gimple-passes/scalar-replacement/polynomial.h"

#include "testsuite/unit/check.h"

enum { SYMBOLS = 3, ROUNDS = 1500 };

static const uint64_t symbols[SYMBOLS + 1] = {0, 0x9e3779b97f4a7c15U, 1000003, UINT64_MAX - 40};

static uint64_t value(struct polynomial polynomial) {
  CHECK(!polynomial.too_large);
  uint64_t sum = 0;
  for (unsigned i = 0; i < polynomial.count; i++) {
    uint64_t product = (uint64_t)polynomial.monomials[i].coefficient;
    CHECK(product != 0);
    for (unsigned k = 0; k < MAX_DEGREE && polynomial.monomials[i].symbols[k]; k++)
      product *= symbols[polynomial.monomials[i].symbols[k]];
    sum += product;
  }
  return sum;
}

static uint64_t value_at(struct affine affine, int column, int row) {
  return value(affine.base) + value(affine.step[AXIS_COLUMN]) * (uint64_t)column +
         value(affine.step[AXIS_ROW]) * (uint64_t)row;
}

static int64_t coefficient(uint64_t *state) {
  static const int64_t extremes[] = {INT64_MIN, INT64_MAX, INT64_C(1) << 32, INT32_MIN};
  return random_below(state, 6) ? (int64_t)random_below(state, 9) - 4
                                : extremes[random_below(state, 4)];
}

static struct polynomial invent(struct arena *arena, uint64_t *state) {
  struct polynomial sum = {0};
  for (unsigned terms = random_below(state, 4); terms-- > 0;) {
    struct polynomial term = polynomial_constant(arena, 1);
    for (unsigned degree = random_below(state, 3); degree-- > 0;)
      term = polynomial_multiply(arena, term,
                                 polynomial_symbol(arena, 1 + random_below(state, SYMBOLS)));
    sum = polynomial_add(arena, sum, term, coefficient(state));
  }
  return sum;
}

static void arithmetic(struct arena *arena, uint64_t *state) {
  struct polynomial a = invent(arena, state), b = invent(arena, state), c = invent(arena, state);
  int64_t factor = coefficient(state), number = 0;
  CHECK(value(polynomial_add(arena, a, b, factor)) == value(a) + (uint64_t)factor * value(b));
  CHECK(value(polynomial_symbolic_part(a)) + (uint64_t)polynomial_constant_part(a) == value(a));
  CHECK(polynomial_is_constant(polynomial_add(arena, a, a, -1), &number) && number == 0);
  CHECK(polynomial_equal(a, b) == (polynomial_add(arena, a, b, -1).count == 0));

  struct polynomial ab = polynomial_multiply(arena, a, b);
  CHECK(value(ab) == value(a) * value(b));
  CHECK(polynomial_equal(ab, polynomial_multiply(arena, b, a)));
  CHECK(polynomial_equal(polynomial_multiply(arena, a, polynomial_add(arena, b, c, 1)),
                         polynomial_add(arena, ab, polynomial_multiply(arena, a, c), 1)));

  struct polynomial reduced = polynomial_reduce(arena, ab, 32);
  CHECK((uint32_t)value(reduced) == (uint32_t)value(ab));
  for (unsigned i = 0; i < reduced.count; i++)
    CHECK(reduced.monomials[i].coefficient == (int32_t)reduced.monomials[i].coefficient);
}

static void affine_functions(struct arena *arena, uint64_t *state) {
  struct affine a = {invent(arena, state), {invent(arena, state), invent(arena, state)}};
  struct polynomial factor = invent(arena, state);
  struct offset shift = {{(int)random_below(state, 9) - 4, (int)random_below(state, 9) - 4}};
  CHECK(value_at(affine_shift(arena, a, shift), 5, 7) ==
        value_at(a, 5 + shift.along[AXIS_COLUMN], 7 + shift.along[AXIS_ROW]));
  CHECK(value_at(affine_scale(arena, a, factor), 5, 7) == value_at(a, 5, 7) * value(factor));
  CHECK(value_at(affine_add(arena, a, a, 2), 5, 7) == 3 * value_at(a, 5, 7));
  CHECK(value_at(affine_add_constant(arena, a, -9), 5, 7) == value_at(a, 5, 7) - 9);
  struct affine after = affine_after(arena, a, AXIS_COLUMN, polynomial_constant(arena, 5));
  CHECK(value_at(after, 99, 7) == value_at(a, 5, 7));
  CHECK(!(affine_axes(after) & axis_bit(AXIS_COLUMN)));

  struct affine to = affine_shift(arena, a, shift);
  struct offset distance;
  if (affine_distance(arena, a, to, 8, &distance))
    CHECK(affine_equal(affine_shift(arena, a, distance), to));
}

/* The address of a[y * w + x], for elements of BYTES bytes. */
static void distances_in_an_image(struct arena *arena, int64_t bytes) {
  struct polynomial step = polynomial_constant(arena, bytes);
  struct affine from = {polynomial_symbol(arena, 1),
                        {step, polynomial_multiply(arena, step, polynomial_symbol(arena, 2))}};
  struct offset distance;
  for (int row = -5; row <= 5; row++)
    for (int column = -5; column <= 5; column++) {
      struct offset shift = {{column, row}};
      struct affine to = affine_shift(arena, from, shift);
      bool is_near = abs(row) <= 4 && abs(column) <= 4;
      CHECK_EQUAL(affine_distance(arena, from, to, 4, &distance), is_near);
      CHECK(!is_near || !offset_compare(distance, shift));
      CHECK(!affine_distance(arena, from, affine_add_constant(arena, to, 1), 9, &distance));
    }
  struct affine other_array = from, other_step = from;
  other_array.base = polynomial_symbol(arena, 3);
  other_step.step[AXIS_COLUMN] = polynomial_constant(arena, 2 * bytes);
  CHECK(!affine_distance(arena, from, other_array, 9, &distance));
  CHECK(!affine_distance(arena, from, other_step, 9, &distance));
}

static void check_means_nothing(struct arena *arena, struct polynomial large) {
  struct polynomial one = polynomial_constant(arena, 1);
  int64_t number = 0;
  CHECK(large.too_large && !polynomial_equal(large, large));
  CHECK(!polynomial_is_constant(large, &number));
  CHECK(polynomial_add(arena, one, large, 1).too_large);
  CHECK(polynomial_add(arena, large, large, -1).too_large);
  CHECK(polynomial_multiply(arena, one, large).too_large);
  CHECK(polynomial_reduce(arena, large, 32).too_large);
  CHECK(!affine_is_valid((struct affine){one, {one, large}}));
}

static void limits(struct arena *arena) {
  struct polynomial power = polynomial_constant(arena, 1), sum = {0};
  for (unsigned degree = 0; degree <= MAX_DEGREE; degree++) {
    CHECK(!power.too_large);
    power = polynomial_multiply(arena, power, polynomial_symbol(arena, 1));
  }
  for (unsigned count = 0; count <= MAX_MONOMIALS; count++) {
    CHECK(!sum.too_large);
    sum = polynomial_add(arena, sum, polynomial_symbol(arena, count + 1), 1);
  }
  check_means_nothing(arena, power);
  check_means_nothing(arena, sum);
}

int main(void) {
  struct arena *arena = arena_create();
  uint64_t state = 1;
  for (unsigned i = 0; i < ROUNDS; i++) {
    arithmetic(arena, &state);
    affine_functions(arena, &state);
  }
  distances_in_an_image(arena, 4);
  distances_in_an_image(arena, -24);
  limits(arena);
  arena_destroy(arena);
  return 0;
}
