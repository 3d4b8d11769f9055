#include "gimple-passes/scalar-replacement/choose.h"

#include <math.h>

#include "gimple-passes/scalar-replacement/explain.h"
#include "gimple-passes/scalar-replacement/jam.h"
#include "gimple-passes/scalar-replacement/lanes.h"
#include "gimple-passes/scalar-replacement/layers.h"
#include "plugin/gcc/vectorizer.h"

enum { COLUMNS = 1U << AXIS_COLUMN, BOTH = (1U << AXES) - 1, FAR_AHEAD_LANES = 4 };

static const double resuming_margin = 0.88;

/* A third of a typical short row is past its vector, where GCC takes one element at a time. */
static const double short_row_margin = 1.4;
enum { MOST_JAMMED_ROWS = 4, MOST_JAMMED_READS = 200, FEWEST_LANES = 4, SHORTEST_VECTOR = 16 };

/* Ties go to the earlier. */
static const struct grouping groupings[] = {
    {.name = "as written"},
    {"cliques along rows", .flattens = true, .shift_axes = COLUMNS, .finds_cliques = true},
    {"columns first", .flattens = true, .slices = true, .slice_axis = AXIS_COLUMN,
     .shift_axes = COLUMNS, .finds_cliques = true},
    {"cliques in the plane", .flattens = true, .shift_axes = BOTH, .finds_cliques = true},
    {"rows first", .flattens = true, .slices = true, .slice_axis = AXIS_ROW, .shift_axes = BOTH,
     .finds_cliques = true},
    {"columns first, then rows", .flattens = true, .slices = true, .slice_axis = AXIS_COLUMN,
     .shift_axes = BOTH, .finds_cliques = true},
};

static bool same_roots(const struct nest *nest, const struct instance *a,
                       const struct instance *b) {
  for (unsigned i = 0; i < nest_root_count(nest); i++)
    if (!instance_same(a[i], b[i])) return false;
  return true;
}

struct chooser {
  struct pass_run *run;
  const struct limits *limits;
  struct baseline baseline;
  struct choice *choice;
};

static bool reuses(const struct plan *plan) {
  FOR_EACH (kept, plan->kept)
    if (kept_is_resumed(plan, *kept)) return true;
  if (plan->nest->stacked_axis) return false;
  return plan->kept.count || nest_rows_at_once(plan->nest) > 1;
}

static void offer(const struct chooser *chooser, struct plan *plan) {
  const struct plan *best = chooser->choice->plan;
  dump_candidate(chooser->run, plan);
  if ((chooser->limits->carrier != CARRIER_ANY || plan->nest->stacked_axis) && !reuses(plan))
    return;
  /* Forcing is for seeing the carriers at work. */
  bool wins = !best || (chooser->limits->force && reuses(plan) != reuses(best)
                            ? reuses(plan)
                            : plan->outcome.cost < best->outcome.cost - 1e-6);
  if (wins) chooser->choice->plan = plan;
  struct plan **unbuffered = &chooser->choice->unbuffered;
  if (!plan_has_buffers(plan) && plan->carrier != CARRIER_SCALARS &&
      (!*unbuffered || plan->outcome.cost < (*unbuffered)->outcome.cost))
    *unbuffered = plan;
}

/* Scalars cannot beat vectors that already win, and take long to plan. */
static bool has_vector_plan(const struct choice *choice) {
  const struct plan *plan = choice->plan;
  if (plan && plan->carrier == CARRIER_VECTORS) return plan->lanes >= FAR_AHEAD_LANES;
  bool all = plan && plan->stages.count;
  for (unsigned i = 0; all && i < plan->stages.count; i++)
    all = stage_lanes(plan->stages.items[i]) >= FAR_AHEAD_LANES;
  return all;
}

/* Returns whether PLAN could take the nest at all. */
static bool try_groupings(const struct chooser *chooser, struct nest *nest, planner *plan) {
  struct instance *roots = nest_roots(nest);
  VECTOR(const struct instance *) tried = {0};
  bool is_possible = false;
  separate_segments(nest, roots);
  for (unsigned i = 0; i < (chooser->limits->reassociates ? COUNT_OF(groupings) : 1); i++) {
    if (((nest->depth == 1 && !nest->stacked_axis) || nest->jammed_rows) &&
        groupings[i].shift_axes == BOTH)
      continue;
    struct grouping *grouping = ARENA_NEW(nest->arena, struct grouping, 1);
    *grouping = groupings[i];
    grouping->narrows = plan != plan_scalars;
    struct numbered numbered = number_nest(nest, roots, grouping);
    bool is_new = numbered.roots;
    FOR_EACH (earlier, tried) is_new = is_new && !same_roots(nest, *earlier, numbered.roots);
    if (!is_new) continue;
    VECTOR_PUSH(nest->arena, tried, numbered.roots);
    struct groups *groups = groups_find(nest, numbered);
    struct plan *made = plan(groups, grouping, chooser->limits);
    if (!made && !i) dump_no_vectors(chooser->run, groups);
    if (made) offer(chooser, made);
    is_possible |= made != NULL;
  }
  return is_possible;
}

static unsigned reads_of(const struct nest *nest) {
  unsigned reads = 0;
  FOR_EACH (partition, nest->partitions) reads += (*partition)->reads.count;
  return reads;
}

/* Rows are shared either by doing several at once, or through rings. */
static void try_vectors(const struct chooser *chooser, struct nest *nest) {
  unsigned wanted = chooser->limits->jammed_rows, reads = reads_of(nest);
  bool spans_rows = false;
  FOR_EACH (partition, nest->partitions)
    spans_rows |= box_span((*partition)->box, AXIS_ROW) ||
                  affine_axes((*partition)->address) == axis_bit(AXIS_COLUMN);
  if (wanted > 1 && nest_can_jam(nest)) {
    try_groupings(chooser, nest_jam(nest, wanted), plan_vectors);
    return;
  }
  if (!try_groupings(chooser, nest, plan_vectors) || nest->depth == 1 || !spans_rows) return;
  try_groupings(chooser, nest_jam(nest, 1), plan_vectors);
  for (unsigned rows = 2; !wanted && nest_can_jam(nest) && rows <= MOST_JAMMED_ROWS &&
                          rows * reads <= MOST_JAMMED_READS;
       rows *= 2)
    try_groupings(chooser, nest_jam(nest, rows), plan_vectors);
}

static bool allows(const struct limits *limits, enum carrier carrier) {
  return limits->carrier == CARRIER_ANY || limits->carrier == carrier;
}

/* Prices the ways to rewrite NEST, one of the descriptions of the loop that CHOICE is about. */
static void choose_among(struct pass_run *run, struct nest *nest, const struct limits *limits,
                         bool with_buffers, struct choice *choice) {
  struct instance *roots = nest_roots(nest);
  separate_segments(nest, roots);
  struct chooser chooser = {
      run, limits, choice->baseline.plan ? choice->baseline : price_baseline(nest, roots), choice};
  if (!choice->baseline.plan) dump_baseline(run, &chooser.baseline);
  choice->baseline = chooser.baseline;
  if (!nest->has_reuse) return;
  with_buffers &= !nest->is_sequential;
  if (with_buffers && allows(limits, CARRIER_VECTORS)) try_vectors(&chooser, nest);
  if (with_buffers && (allows(limits, CARRIER_STRIPS) || allows(limits, CARRIER_ROWS)))
    try_groupings(&chooser, nest, plan_buffers);
  if (nest->depth == 1 && allows(limits, CARRIER_SCALARS) &&
      (limits->force || !has_vector_plan(choice)))
    try_groupings(&chooser, nest, plan_scalars);
}

/* Only divisions and calls repay the memory that whole planes take. */
static bool is_costly(const struct plan *plan) {
  FOR_EACH (shape, plan->evaluated)
    if (shape_is_costly(*shape)) return true;
  return false;
}

static struct choice choose_resuming(struct pass_run *run, const struct nest *nest,
                                     const struct limits *limits, struct baseline baseline,
                                     bool has_rows) {
  struct choice choice = {.baseline = baseline};
  const char *obstacle = NULL;
  if (!allows(limits, CARRIER_VECTORS) || limits->jammed_rows ||
      (nest->depth > 1 && !limits->force && !is_costly(baseline.plan)))
    return choice;
  struct nest *stacked = nest_stack(nest, &obstacle);
  if (stacked)
    try_groupings(&(struct chooser){run, limits, baseline, &choice}, stacked, plan_vectors);
  if (!stacked && obstacle && nest->has_reuse && is_costly(baseline.plan) &&
      (nest->depth > 1 || !has_rows))
    PASS_MISSED(run, nest->location, "values are not reused from one %s to the next: %s",
                nest->depth > 1 ? "plane" : "row", obstacle);
  return choice;
}

static const struct nest *description_of(const struct plan *plan) {
  return plan->nest->original ? plan->nest->original : plan->nest;
}

static bool is_good(const struct choice *choice, const struct limits *limits) {
  return choice->plan && (limits->force || choice_pays(choice));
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
static void try_resuming(struct pass_run *run, struct nest *nest, const struct limits *limits,
                         bool has_rows, struct choice *choice) {
  struct choice resuming = choose_resuming(run, nest, limits, choice->baseline, has_rows);
  if (!is_good(&resuming, limits) ||
      (choice->plan &&
       resuming.plan->outcome.cost >= (limits->force && description_of(choice->plan) == nest
                                           ? INFINITY
                                           : resuming_margin * choice->plan->outcome.cost)))
    return;
  struct choice otherwise = *choice;
  if (choice->plan && description_of(choice->plan) != nest) {
    otherwise.plan = otherwise.unbuffered = NULL;
    choose_among(run, nest, limits, true, &otherwise);
    provide_for_large(&otherwise, limits);
  }
  resuming.plan->otherwise = is_good(&otherwise, limits) ? otherwise.plan : NULL;
  *choice = resuming;
}

/* Rows shorter than a vector get a plan of their own, in half vectors, ahead of the others. */
static void provide_for_short(struct pass_run *run, const struct nest *rows,
                              const struct limits *limits, struct choice *choice) {
  int64_t trips = 0;
  bool is_known = polynomial_is_constant(rows->loops[AXIS_COLUMN].trips, &trips);
  if (gcc_vector_bytes() <= SHORTEST_VECTOR || !allows(limits, CARRIER_VECTORS) ||
      !rows->has_reuse ||
      (choice->plan
           ? is_known || description_of(choice->plan) != rows || choice->plan->nest->stacked_axis
           : !is_known || trips >= gcc_vector_bytes()))
    return;
  struct nest *nest =
      nest_jam(rows, nest_can_jam(rows) && 2 * reads_of(rows) <= MOST_JAMMED_READS ? 2 : 1);
  struct nest *priced = ARENA_NEW(rows->arena, struct nest, 1);
  *priced = *rows;
  gcc_vector_halve(true);
  unsigned lanes =
      lanes_of_groups(groups_find(priced, (struct numbered){.roots = nest_roots(rows)}));
  nest->short_columns = priced->short_columns = lanes + lanes / 2;
  struct choice brief = {.baseline = price_baseline(priced, nest_roots(rows))};
  if (lanes >= FEWEST_LANES && (!is_known || trips < 2 * (int64_t)lanes))
    try_groupings(&(struct chooser){run, limits, brief.baseline, &brief}, nest, plan_vectors);
  gcc_vector_halve(false);
  if (!brief.plan || (!limits->force && !(is_known ? choice_pays(&brief)
                                                   : brief.plan->outcome.cost <
                                                         short_row_margin * brief.baseline.cost)))
    return;
  brief.plan->otherwise = choice->plan;
  if (!choice->plan) choice->baseline = brief.baseline;
  choice->plan = brief.plan;
}

struct choice choose_plan(struct pass_run *run, struct nest *columns, struct nest *rows,
                          const struct limits *limits) {
  struct choice choice = {0};
  if (rows) choose_among(run, rows, limits, true, &choice);
  /* Unless rows can be kept, each row is better described alone: its groups then never span rows.
   */
  bool keeps_rows =
      choice.plan && (!choice.plan->nest->recurrences.count ||
                      (choice.plan->carrier >= CARRIER_ROWS && !choice.plan->is_ordered));
  if (columns)
    choose_among(run, columns, limits, !keeps_rows || limits->carrier == CARRIER_STRIPS, &choice);
  if (!is_good(&choice, limits)) choice.plan = NULL;
  provide_for_large(&choice, limits);
  bool shares_rows =
      choice.plan && plan_reorders(choice.plan) && !choice.plan->nest->witnesses.count;
  if (columns && !shares_rows) try_resuming(run, columns, limits, rows, &choice);
  if (rows && !(choice.plan && choice.plan->nest->stacked_axis))
    try_resuming(run, rows, limits, true, &choice);
  if (rows) provide_for_short(run, rows, limits, &choice);
  return choice;
}
