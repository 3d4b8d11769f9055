#include "gimple-passes/scalar-replacement/polynomial.h"

#include <string.h>

static const struct polynomial too_large = {.too_large = true};

static int64_t wrapping_product(int64_t a, int64_t b) {
  return (int64_t)((uint64_t)a * (uint64_t)b);
}

static unsigned degree(const struct monomial *m) {
  unsigned count = 0;
  while (count < MAX_DEGREE && m->symbols[count]) count++;
  return count;
}

static bool same_symbols(const struct monomial *a, const struct monomial *b) {
  return memcmp(a->symbols, b->symbols, sizeof a->symbols) == 0;
}

/* Negative if A comes first. */
static int compare(const struct monomial *a, const struct monomial *b) {
  if (same_symbols(a, b)) return 0;
  if (degree(a) != degree(b)) return degree(a) > degree(b) ? -1 : 1;
  unsigned i = 0;
  while (a->symbols[i] == b->symbols[i]) i++;
  return a->symbols[i] > b->symbols[i] ? -1 : 1;
}

static struct polynomial keep(struct arena *arena, const struct monomial *monomials,
                              unsigned count) {
  if (count > MAX_MONOMIALS) return too_large;
  if (!count) return (struct polynomial){0};
  struct monomial *copy = ARENA_NEW(arena, struct monomial, count);
  memcpy(copy, monomials, count * sizeof(struct monomial));
  return (struct polynomial){copy, count, false};
}

struct polynomial polynomial_constant(struct arena *arena, int64_t number) {
  return keep(arena, &(struct monomial){.coefficient = number}, number != 0);
}

struct polynomial polynomial_symbol(struct arena *arena, unsigned symbol) {
  return keep(arena, &(struct monomial){1, {symbol}}, 1);
}

/* A + FACTOR * B, whose monomials are A's own or else lie in SUM. */
static struct polynomial add_into(struct monomial sum[2 * MAX_MONOMIALS], struct polynomial a,
                                  struct polynomial b, int64_t factor) {
  if (a.too_large || b.too_large) return too_large;
  if (!b.count || !factor) return a;
  unsigned count = 0;
  for (unsigned i = 0, j = 0; i < a.count || j < b.count;) {
    int order = i == a.count ? 1 : j == b.count ? -1 : compare(&a.monomials[i], &b.monomials[j]);
    sum[count] = order <= 0 ? a.monomials[i] : b.monomials[j];
    uint64_t left = order <= 0 ? (uint64_t)a.monomials[i++].coefficient : 0;
    int64_t right = order >= 0 ? wrapping_product(b.monomials[j++].coefficient, factor) : 0;
    sum[count].coefficient = (int64_t)(left + (uint64_t)right);
    count += sum[count].coefficient != 0;
  }
  return count > MAX_MONOMIALS ? too_large : (struct polynomial){sum, count, false};
}

struct polynomial polynomial_add(struct arena *arena, struct polynomial a, struct polynomial b,
                                 int64_t factor) {
  struct monomial room[2 * MAX_MONOMIALS];
  struct polynomial sum = add_into(room, a, b, factor);
  return sum.monomials == room ? keep(arena, room, sum.count) : sum;
}

static bool multiply_monomials(const struct monomial *a, const struct monomial *b,
                               struct monomial *product) {
  unsigned left = degree(a), right = degree(b);
  if (left + right > MAX_DEGREE) return false;
  *product = (struct monomial){.coefficient = wrapping_product(a->coefficient, b->coefficient)};
  for (unsigned i = 0, j = 0; i + j < left + right;) {
    unsigned place = i + j;
    bool from_left = j == right || (i < left && a->symbols[i] > b->symbols[j]);
    product->symbols[place] = from_left ? a->symbols[i++] : b->symbols[j++];
  }
  return true;
}

struct polynomial polynomial_multiply(struct arena *arena, struct polynomial a,
                                      struct polynomial b) {
  if (a.too_large || b.too_large) return too_large;
  struct polynomial result = {0};
  for (unsigned j = 0; j < b.count; j++) {
    struct monomial row[MAX_MONOMIALS];
    for (unsigned i = 0; i < a.count; i++)
      if (!multiply_monomials(&a.monomials[i], &b.monomials[j], &row[i])) return too_large;
    result = polynomial_add(arena, result, (struct polynomial){row, a.count, false}, 1);
  }
  return result;
}

struct polynomial polynomial_reduce(struct arena *arena, struct polynomial a, unsigned bits) {
  if (a.too_large || bits >= 64) return a;
  struct monomial reduced[MAX_MONOMIALS];
  unsigned count = 0;
  uint64_t sign = (uint64_t)1 << (bits - 1);
  for (unsigned i = 0; i < a.count; i++) {
    reduced[count] = a.monomials[i];
    uint64_t low = (uint64_t)a.monomials[i].coefficient & (2 * sign - 1);
    reduced[count].coefficient = (int64_t)((low ^ sign) - sign);
    count += low != 0;
  }
  return keep(arena, reduced, count);
}

bool polynomial_equal(struct polynomial a, struct polynomial b) {
  if (a.too_large || b.too_large || a.count != b.count) return false;
  for (unsigned i = 0; i < a.count; i++)
    if (a.monomials[i].coefficient != b.monomials[i].coefficient ||
        !same_symbols(&a.monomials[i], &b.monomials[i]))
      return false;
  return true;
}

struct polynomial polynomial_symbolic_part(struct polynomial a) {
  if (a.count && !a.monomials[a.count - 1].symbols[0]) a.count--;
  return a;
}

int64_t polynomial_constant_part(struct polynomial a) {
  return polynomial_symbolic_part(a).count < a.count ? a.monomials[a.count - 1].coefficient : 0;
}

bool polynomial_is_constant(struct polynomial a, int64_t *number) {
  *number = polynomial_constant_part(a);
  return !a.too_large && !polynomial_symbolic_part(a).count;
}

bool polynomials_differ_by(struct polynomial a, struct polynomial b, int64_t *number) {
  *number =
      (int64_t)((uint64_t)polynomial_constant_part(a) - (uint64_t)polynomial_constant_part(b));
  return polynomial_equal(polynomial_symbolic_part(a), polynomial_symbolic_part(b));
}

int64_t polynomial_quotient(struct polynomial a, struct polynomial divisor) {
  for (unsigned i = 0; divisor.count && i < a.count; i++) {
    if (compare(&a.monomials[i], &divisor.monomials[0])) continue;
    double ratio = (double)a.monomials[i].coefficient / (double)divisor.monomials[0].coefficient;
    if (ratio > INT32_MAX || ratio < INT32_MIN) return INT32_MAX;
    return (int64_t)(ratio < 0 ? ratio - 0.5 : ratio + 0.5);
  }
  return 0;
}

struct affine affine_add(struct arena *arena, struct affine a, struct affine b, int64_t factor) {
  a.base = polynomial_add(arena, a.base, b.base, factor);
  for (unsigned axis = 0; axis < AXES; axis++)
    a.step[axis] = polynomial_add(arena, a.step[axis], b.step[axis], factor);
  return a;
}

struct affine affine_add_constant(struct arena *arena, struct affine a, int64_t number) {
  struct monomial constant = {.coefficient = 1};
  a.base = polynomial_add(arena, a.base, (struct polynomial){&constant, 1, false}, number);
  return a;
}

struct affine affine_scale(struct arena *arena, struct affine a, struct polynomial factor) {
  a.base = polynomial_multiply(arena, a.base, factor);
  for (unsigned axis = 0; axis < AXES; axis++)
    a.step[axis] = polynomial_multiply(arena, a.step[axis], factor);
  return a;
}

struct affine affine_shift(struct arena *arena, struct affine a, struct offset offset) {
  for (unsigned axis = 0; axis < AXES; axis++)
    a.base = polynomial_add(arena, a.base, a.step[axis], offset.along[axis]);
  return a;
}

struct affine affine_after(struct arena *arena, struct affine a, enum axis axis,
                           struct polynomial count) {
  a.base = polynomial_add(arena, a.base, polynomial_multiply(arena, a.step[axis], count), 1);
  a.step[axis] = (struct polynomial){0};
  return a;
}

unsigned affine_axes(struct affine a) {
  unsigned axes = 0;
  for (unsigned axis = 0; axis < AXES; axis++)
    if (a.step[axis].count) axes |= axis_bit(axis);
  return axes;
}

bool affine_is_valid(struct affine a) { return affine_equal(a, a); }

bool affine_same_steps(struct affine a, struct affine b) {
  for (unsigned axis = 0; axis < AXES; axis++)
    if (!polynomial_equal(a.step[axis], b.step[axis])) return false;
  return true;
}

bool affine_equal(struct affine a, struct affine b) {
  return polynomial_equal(a.base, b.base) && affine_same_steps(a, b);
}

/* Rows first, because they take the longer steps. */
bool affine_distance(struct arena *arena, struct affine from, struct affine to, int most,
                     struct offset *distance) {
  /* Every reference is measured against every partition, and most are too far at once. */
  bool steps_are_constant = true;
  for (unsigned axis = 0; axis < AXES; axis++)
    steps_are_constant &= !polynomial_symbolic_part(from.step[axis]).count;
  if ((steps_are_constant &&
       !polynomial_equal(polynomial_symbolic_part(from.base), polynomial_symbolic_part(to.base))) ||
      !affine_same_steps(from, to))
    return false;
  struct monomial room[2 * MAX_MONOMIALS];
  struct polynomial rest = add_into(room, to.base, from.base, -1);
  for (unsigned axis = AXES; axis-- > 0;) {
    int64_t steps = polynomial_quotient(rest, from.step[axis]);
    if (steps > most || steps < -most) return false;
    distance->along[axis] = (int)steps;
    rest = polynomial_add(arena, rest, from.step[axis], -steps);
  }
  return !rest.count && !rest.too_large;
}
