/* A loop may get a chain of plans: for short rows, for layers that fit the stack, for nests that
   fit the cache, and for the rest. */
#include "gimple-passes/scalar-replacement/choose.h"

#include "gimple-passes/scalar-replacement/candidates.h"
#include "gimple-passes/scalar-replacement/jam.h"
#include "gimple-passes/scalar-replacement/lanes.h"
#include "gimple-passes/scalar-replacement/layers.h"
#include "plugin/gcc/vectorizer.h"

static const double resuming_margin = 0.88;

/* A third of a typical short row is past its vector, where GCC takes one element at a time. */
static const double short_row_margin = 1.4;
enum { FEWEST_LANES = 4, SHORTEST_VECTOR = 16 };

static const struct nest *description_of(const struct plan *plan) {
  return plan->nest->original ? plan->nest->original : plan->nest;
}

static bool is_good(const struct choice *choice, const struct limits *limits) {
  return choice->plan && (limits->force || choice_pays(choice));
}

static struct choice choose_resuming(const struct chooser *chooser, const struct nest *nest,
                                     bool has_rows) {
  const struct limits *limits = chooser->limits;
  struct choice choice = {.baseline = chooser->choice->baseline};
  /* Only divisions and calls repay the memory that whole planes take. */
  bool is_costly = costly_operations(choice.baseline.plan) > 0;
  if (!limits_allow(limits, CARRIER_VECTORS) || limits->jammed_rows ||
      (nest->depth > 1 && !limits->force && !is_costly))
    return choice;
  const char *obstacle = NULL;
  struct nest *stacked = nest_stack(nest, &obstacle);
  if (stacked)
    try_groupings(&(struct chooser){chooser->run, limits, &choice}, stacked, plan_vectors);
  else if (obstacle && nest->has_reuse && is_costly && (nest->depth > 1 || !has_rows))
    PASS_MISSED(chooser->run, nest->location, "values are not reused from one %s to the next: %s",
                nest->depth > 1 ? "plane" : "row", obstacle);
  return choice;
}

static void provide_for_large(const struct choice *choice, const struct limits *limits) {
  struct plan *plan = choice->plan;
  if (!plan || limits->force) return;
  struct choice large = {choice->unbuffered, .baseline = choice->baseline};
  bool has_rival =
      large.plan && description_of(large.plan) == description_of(plan) && choice_pays(&large);
  plan->paying_cells =
      paying_cells(plan, has_rival ? large.plan->outcome.cost : large.baseline.cost);
  if (plan->paying_cells && has_rival) plan->otherwise = large.plan;
}

/* The plan that it replaces stays for the layers that do not fit, if both have one description. */
static void try_resuming(const struct chooser *chooser, struct nest *nest, bool has_rows) {
  const struct limits *limits = chooser->limits;
  struct choice resuming = choose_resuming(chooser, nest, has_rows), otherwise = *chooser->choice;
  if (!is_good(&resuming, limits)) return;
  if (otherwise.plan) {
    bool shares_description = description_of(otherwise.plan) == nest;
    bool wins = resuming.plan->outcome.cost < resuming_margin * otherwise.plan->outcome.cost;
    if (!wins && !(limits->force && shares_description)) return;
    if (!shares_description) {
      otherwise.plan = otherwise.unbuffered = NULL;
      try_carriers(&(struct chooser){chooser->run, limits, &otherwise}, nest, true);
      provide_for_large(&otherwise, limits);
    }
  }
  resuming.plan->otherwise = is_good(&otherwise, limits) ? otherwise.plan : NULL;
  *chooser->choice = resuming;
}

/* Rows of a known length get one plan; those of any length get a second only beside a first. */
static bool may_be_short(const struct nest *rows, const struct plan *plan) {
  int64_t trips = 0;
  if (polynomial_is_constant(rows->loops[AXIS_COLUMN].trips, &trips))
    return !plan && trips < gcc_vector_bytes();
  return plan && description_of(plan) == rows && !plan->nest->stacked_axis;
}

/* Rows shorter than a vector get a plan of their own, in half vectors, ahead of the others. */
static void provide_for_short(const struct chooser *chooser, const struct nest *rows) {
  const struct limits *limits = chooser->limits;
  struct choice *choice = chooser->choice;
  if (gcc_vector_bytes() <= SHORTEST_VECTOR || !limits_allow(limits, CARRIER_VECTORS) ||
      !rows->has_reuse || !may_be_short(rows, choice->plan))
    return;
  int64_t trips = 0;
  bool is_known = polynomial_is_constant(rows->loops[AXIS_COLUMN].trips, &trips);
  struct nest *nest = nest_jam(rows, may_jam(rows, 2) ? 2 : 1);
  struct nest *priced = ARENA_NEW(rows->arena, struct nest, 1);
  *priced = *rows;
  gcc_vector_halve(true);
  unsigned lanes =
      lanes_of_groups(groups_find(priced, (struct numbered){.roots = nest_roots(rows)}));
  nest->short_columns = priced->short_columns = lanes + lanes / 2;
  struct choice brief = {.baseline = price_baseline(priced, nest_roots(rows))};
  if (lanes >= FEWEST_LANES && (!is_known || trips < 2 * (int64_t)lanes))
    try_groupings(&(struct chooser){chooser->run, limits, &brief}, nest, plan_vectors);
  gcc_vector_halve(false);
  if (!brief.plan) return;
  bool pays = limits->force ||
              (is_known ? choice_pays(&brief)
                        : brief.plan->outcome.cost < short_row_margin * brief.baseline.cost);
  if (!pays) return;
  brief.plan->otherwise = choice->plan;
  if (!choice->plan) choice->baseline = brief.baseline;
  choice->plan = brief.plan;
}

struct choice choose_plan(struct pass_run *run, struct nest *columns, struct nest *rows,
                          const struct limits *limits) {
  struct choice choice = {0};
  const struct chooser chooser = {run, limits, &choice};
  if (rows) try_carriers(&chooser, rows, true);
  /* Unless rows can be kept, each row is better described alone: its groups then never span rows.
   */
  bool keeps_rows =
      choice.plan && (!choice.plan->nest->recurrences.count ||
                      (choice.plan->carrier >= CARRIER_ROWS && !choice.plan->is_ordered));
  if (columns) try_carriers(&chooser, columns, !keeps_rows || limits->carrier == CARRIER_STRIPS);
  if (!is_good(&choice, limits)) choice.plan = NULL;
  provide_for_large(&choice, limits);
  bool shares_rows =
      choice.plan && plan_reorders(choice.plan) && !choice.plan->nest->witnesses.count;
  if (columns && !shares_rows) try_resuming(&chooser, columns, rows);
  if (rows && !(choice.plan && choice.plan->nest->stacked_axis)) try_resuming(&chooser, rows, true);
  if (rows) provide_for_short(&chooser, rows);
  return choice;
}
