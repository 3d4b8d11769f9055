/* Invariants whose value is guessed, and checked on entry: strides, the sizes of windows, and the
   conditions of branches. One reading of the nest shows which they are, and the next assumes them.
   Where several values are likely, each gets a version of the nest. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include <inttypes.h>

#include "gimple-passes/scalar-replacement/explain.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

/* What stands for SYMBOL in another reading, if anything does. */
static const void *key_of(const struct shape *symbol) {
  if (gcc_type_kind(symbol->type) != GCC_TYPE_INTEGER) return NULL;
  return symbol->partition ? (const void *)symbol->partition->ref : symbol->value;
}

static void guess(struct reader *next, const void *key, int64_t number) {
  int64_t *kept = ARENA_NEW(next->arena, int64_t, 1);
  *kept = number;
  map_store(next->arena, &next->guesses, key, 0, kept);
}

static bool reads_memory(const struct shape *shape, unsigned depth) {
  bool does = shape->partition || !depth;
  for (unsigned i = 0; i < shape->count; i++)
    does = does || reads_memory(shape->operands[i].shape, depth - 1);
  return does;
}

static void tell(const struct reader *reader, struct reader *next, const struct shape *shape,
                 const char *value) {
  enum { SEARCH_DEPTH = 6 };
  const char *text = shape->partition
                         ? "a size in memory"
                         : instance_phrase(reader->nest, (struct instance){.shape = shape});
  next->guess_text =
      arena_format(reader->arena, "%s%s%s is %s", next->guess_text ? next->guess_text : "",
                   next->guess_text ? " and " : "", text, value);
  next->guesses_from_memory |= reads_memory(shape, SEARCH_DEPTH);
}

void note_variable_window(struct reader *reader, gcc_edge exit, gcc_stmt branch) {
  struct affine gap;
  if (!exit_gap(reader, exit, branch, &gap) || affine_axes(gap) || !affine_is_valid(gap) ||
      polynomial_symbolic_part(gap.base).count != 1 || gap.base.monomials[0].symbols[1])
    return;
  /* A test for inequality has no direction. */
  int64_t sign = gap.base.monomials[0].coefficient < 0 ? -1 : 1,
          extra = polynomial_constant_part(gap.base), factor = gap.base.monomials[0].coefficient;
  if (factor < -2 || factor > 2 || extra < -1 || extra > 1) return;
  reader->window = (struct variable_window){
      reader->shapes->by_id.items[gap.base.monomials[0].symbols[0]], sign * factor, sign * extra};
}

bool guess_window(const struct reader *reader, struct reader *next, unsigned version) {
  struct variable_window window = reader->window;
  const void *key = window.size ? key_of(window.size) : NULL;
  if (!key || map_find(&next->guesses, key, 0)) return false;
  /* The lengths are 3, 5 and 7; or 4, 6 and 8, if they must be even. */
  int64_t size = (2 + 2 * (int64_t)version - window.extra + window.factor) / window.factor;
  guess(next, key, size);
  tell(reader, next, window.size, arena_format(reader->arena, "%" PRId64, size));
  next->window_slides |= window.factor == 2 && window.extra == 1;
  next->guesses_window = true;
  return true;
}

static bool may_come_of_guess(const struct reader *reader, gcc_value value, unsigned depth) {
  if (map_find(&reader->guesses, value, 0)) return true;
  struct gcc_expression expression;
  gcc_stmt definition = gcc_value_definition(value);
  if (!depth || !definition || !gcc_stmt_expression(definition, &expression)) return false;
  bool may = gcc_operation_opcode(expression.operation) == GCC_OP_LOAD;
  for (unsigned i = 0; i < expression.count; i++)
    may = may || may_come_of_guess(reader, expression.operands[i], depth - 1);
  return may;
}

/* A window that is only clipped to the image says nothing about a guess for the loop around it. */
bool window_is_guessed(const struct reader *reader, const struct gcc_expression *test) {
  enum { SEARCH_DEPTH = 6 };
  return may_come_of_guess(reader, test->operands[0], SEARCH_DEPTH) ||
         may_come_of_guess(reader, test->operands[1], SEARCH_DEPTH);
}

static bool is_factor(struct polynomial polynomial, unsigned symbol, unsigned least_degree) {
  for (unsigned i = 0; i < polynomial.count; i++)
    for (unsigned k = 0; k < MAX_DEGREE && polynomial.monomials[i].symbols[least_degree - 1]; k++)
      if (polynomial.monomials[i].symbols[k] == symbol) return true;
  return false;
}

/* Whether some other subscript of ADDRESS has no stride, so that the loop walks down a column. */
static bool has_finer_subscript(const struct reader *reader, struct affine address,
                                unsigned stride) {
  if (polynomial_constant_part(address.step[AXIS_ROW])) return true;
  for (unsigned i = 0; i < address.base.count; i++) {
    const unsigned *symbols = address.base.monomials[i].symbols;
    if (symbols[0] && !symbols[1] && symbols[0] != stride &&
        gcc_type_kind(reader->shapes->by_id.items[symbols[0]]->type) != GCC_TYPE_POINTER &&
        !is_factor(address.base, symbols[0], 2) &&
        !is_factor(address.step[AXIS_ROW], symbols[0], 1))
      return true;
  }
  return false;
}

/* The stride of a view, or the span of a Fortran pointer, nearly always makes elements adjacent.
   GCC counts on that too, so a rewrite for any stride would lose to it. */
unsigned guess_strides(const struct reader *reader, struct reader *next) {
  struct map coarse = {0};
  unsigned versions = 0;
  for (unsigned round = 0; round < 2; round++)
    FOR_EACH (each, reader->nest->partitions) {
      const struct partition *partition = *each;
      struct polynomial step = partition->address.step[AXIS_COLUMN];
      if (!partition->ref || step.count != 1) continue;
      const struct monomial *term = &step.monomials[0];
      int64_t bytes = gcc_type_bytes(partition->type);
      if (!term->symbols[0] || term->symbols[1] ||
          (term->coefficient != 1 && term->coefficient != bytes))
        continue;
      const void *key = key_of(reader->shapes->by_id.items[term->symbols[0]]);
      if (key && has_finer_subscript(reader, partition->address, term->symbols[0]))
        map_store(reader->arena, &coarse, key, 0, &coarse);
      if (!round || !key || map_find(&coarse, key, 0)) continue;
      guess(next, key, bytes / term->coefficient);
      /* A span that differs from the size is too rare to deserve a version. */
      if (versions < 2) versions = term->coefficient == bytes ? 2 : 1;
    }
  return versions;
}

/* GCC gives each way of such a branch a loop of its own, so computing both ways would lose. */
unsigned guess_branches(const struct reader *reader, struct reader *next, unsigned version) {
  enum { MOST_CONDITIONS = 2 };
  const struct shape *conditions[MOST_CONDITIONS];
  unsigned count = 0;
  for (unsigned round = 0; round < 2; round++)
    FOR_EACH (found, reader->invariant_branches) {
      unsigned index = 0;
      while (index < count && conditions[index] != found->condition) index++;
      if (index == MOST_CONDITIONS) return 0;
      if (index == count) conditions[count++] = found->condition;
      if (round) guess(next, found->branch, version & 1U << index);
    }
  for (unsigned i = 0; i < count; i++)
    tell(reader, next, conditions[i], version >> i & 1 ? "true" : "false");
  return count ? 1U << count : 0;
}

struct instance assume_branch(struct reader *reader, gcc_stmt branch, struct instance holds) {
  if (holds.shape->axes || holds.shape->pinned || holds.shape->kind != SHAPE_OPERATION ||
      reader->phase < PHASE_COLUMNS || reader->path != reader->always)
    return holds;
  const int64_t *truth = map_find(&reader->guesses, branch, 0);
  if (!truth) {
    VECTOR_PUSH(reader->arena, reader->invariant_branches,
                (struct invariant_branch){branch, holds.shape});
    return holds;
  }
  assume_true(reader,
              *truth ? holds : shape_unary(reader->shapes, GCC_OP_NOT, gcc_type_boolean(), holds));
  reader->version_bits |= (unsigned)*truth;
  return shape_constant(reader->shapes, gcc_type_boolean(), *truth != 0);
}

const struct symbolic *assume_guess(struct reader *reader, struct instance invariant) {
  const void *key = invariant.shape->axes ? NULL : key_of(invariant.shape);
  const int64_t *number = key ? map_find(&reader->guesses, key, 0) : NULL;
  return number ? assume_equal(reader, invariant, *number) : NULL;
}
