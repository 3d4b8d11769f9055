/* What GCC would make of a nest by itself. To believe that it cannot vectorize a loop when it can
   is the costly mistake, so only sure obstacles count. */
#include "gimple-passes/scalar-replacement/plan.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/vectorizer.h"

enum { SHORTEST_VECTOR = 2 };

static const double cost_of_branch = 1;

/* Past the first few, each guard keeps a mask waiting in memory, which no plan's price includes. */
enum { FREE_GUARDS = 16 };
static const double cost_of_waiting_mask = 0.3;

static bool has_short_dependence(const struct groups *groups) {
  FOR_EACH (each, groups->all) {
    int store = generating_store(groups->nest, (*each)->shape);
    if (store >= 0 && groups->nest->stores.items[store].offset.along[AXIS_COLUMN] -
                              (*each)->box.most.along[AXIS_COLUMN] <
                          SHORTEST_VECTOR)
      return true;
  }
  return false;
}

static bool pairs_sine_with_cosine(const struct groups *groups) {
  FOR_EACH (sine, groups->all)
    FOR_EACH (cosine, groups->all) {
      const struct shape *a = (*sine)->shape, *b = (*cosine)->shape;
      if (a->opcode != GCC_OP_CALL || gcc_operation_function(a->operation) != GCC_FUNCTION_SIN)
        break;
      if (b->opcode == GCC_OP_CALL && gcc_operation_function(b->operation) == GCC_FUNCTION_COS &&
          a->operands[0].shape == b->operands[0].shape)
        return true;
    }
  return false;
}

static bool may_wrap(const struct nest *nest) {
  FOR_EACH (assumption, nest->assumptions)
    if (assumption->kind == ASSUME_IN_RANGE && assumption->phase == PHASE_INTERIOR &&
        range_of_type(assumption->type).known && assumption->index.step[AXIS_COLUMN].count)
      return true;
  return false;
}

static unsigned rows_of(const struct extent *extent) {
  return (unsigned)box_span(extent->box, AXIS_ROW) + 1;
}

/* The vectorizer checks each row against each other row. */
static unsigned alias_checks(const struct nest *nest) {
  unsigned checks = 0;
  FOR_EACH (check, nest->overlap_checks)
    checks +=
        rows_of(&nest->extents.items[check->first]) * rows_of(&nest->extents.items[check->second]);
  return gcc_loop_is_declared_independent(nest->loops[AXIS_COLUMN].loop) ? 0 : checks;
}

static const char *find_obstacle(const struct groups *groups) {
  const struct nest *nest = groups->nest;
  int64_t trips = 0;
  if (gcc_vectorizing() == GCC_VECTORIZES_NOTHING)
    return "the flags, which turn its vectorizer off";
  if (nest->errno_codes) return "errno";
  if (nest->guards) return "floating operations under a condition";
  if (nest->reloads) return "an invariant that a store may change";
  if (nest->tests_columns) return "boundary tests";
  if (may_wrap(nest)) return "a subscript that may wrap";
  if (pairs_sine_with_cosine(groups)) return "the sine and cosine of one value";
  if (has_short_dependence(groups)) return "a dependence";
  if (alias_checks(nest) > gcc_vectorizer_alias_checks()) return "too many arrays that may overlap";
  if (nest->has_windows &&
      (nest->overlap_checks.count || gcc_vectorizing() != GCC_VECTORIZES_FREELY))
    return "inner loops";
  if (gcc_vectorizing() == GCC_VECTORIZES_FREELY ||
      gcc_loop_is_declared_independent(nest->loops[AXIS_COLUMN].loop))
    return NULL;
  bool needs_nothing = !alias_checks(nest) &&
                       polynomial_is_constant(nest->loops[AXIS_COLUMN].trips, &trips) &&
                       trips % SHORTEST_VECTOR == 0;
  return needs_nothing ? NULL : "its cost model at this level";
}

/* It takes a plain subscript, and no other store that might be to the same place. */
static bool forwards_store(const struct nest *nest) {
  return nest->is_sequential && nest->stores.count == 1 && !may_wrap(nest) && !nest->has_windows &&
         !nest->tests_columns && !nest->errno_codes;
}

/* The description has both ways of each branch, their conditions and their guards. Scalar code has
   only the way that it takes. */
static double cost_with_branches(const struct nest *nest) {
  double cost = price_of_loop().scalar;
  FOR_EACH (each, nest->evaluations) {
    bool is_test =
        varies_by_column(each->shape) && gcc_type_kind(each->shape->type) == GCC_TYPE_BOOLEAN;
    cost += each->share * (price_of(each->shape).scalar + (is_test ? cost_of_branch : 0));
  }
  cost /= nest->channels;
  FOR_EACH (store, nest->stores) cost += price_of_store(store).scalar;
  if (nest->guards > FREE_GUARDS) cost -= cost_of_waiting_mask * (nest->guards - FREE_GUARDS);
  return cost + cost_of_starting_loop(nest);
}

static struct baseline price_grouping(struct nest *nest, struct numbered numbered,
                                      const struct grouping *grouping) {
  struct groups *groups = groups_find(nest, numbered);
  struct baseline baseline = {plan_create(groups, grouping, CARRIER_ANY),
                              .obstacle = find_obstacle(groups),
                              .forwards_store = forwards_store(nest)};
  bool is_vector = !baseline.obstacle;
  baseline.cost = cost_with_recurrences(groups, tally_roots(baseline.plan), &is_vector) +
                  cost_of_starting_loop(nest);
  if (!is_vector && nest->speculates && cost_with_branches(nest) < baseline.cost)
    baseline.cost = cost_with_branches(nest);
  if (!is_vector && !baseline.obstacle) baseline.obstacle = "an operation with no vector form";
  return baseline;
}

struct baseline price_baseline(struct nest *nest, const struct instance *roots) {
  static const struct grouping source = {.name = "as written"},
                               narrow = {"narrowed", .flattens = true, .narrows = true};
  struct baseline baseline =
      price_grouping(nest, (struct numbered){.roots = (struct instance *)roots}, &source);
  if (baseline.obstacle) return baseline;
  /* The vectorizer narrows integer arithmetic too. */
  struct numbered narrowed = number_nest(nest, roots, &narrow);
  if (!narrowed.roots || !narrowed.has_narrowed) return baseline;
  double cost = price_grouping(nest, narrowed, &narrow).cost;
  if (cost < baseline.cost) baseline.cost = cost;
  return baseline;
}
