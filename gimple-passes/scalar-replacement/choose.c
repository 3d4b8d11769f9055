#include "gimple-passes/scalar-replacement/choose.h"

#include <math.h>

#include "gimple-passes/scalar-replacement/explain.h"
#include "gimple-passes/scalar-replacement/jam.h"
#include "gimple-passes/scalar-replacement/layers.h"

enum { COLUMNS = 1U << AXIS_COLUMN, BOTH = (1U << AXES) - 1, FAR_AHEAD_LANES = 4 };

/* The model is coarse, so a plan must win clearly; and more clearly where there are vectors. */
static const double scalar_margin = 0.9, vector_margin = 0.85, resuming_margin = 0.88;

static const double short_loop_start = 40, check_cost = 4, witness_cost = 30,
                    cost_of_streamed_byte = 0.25;
enum { CACHED_BYTES = 16 << 20, MOST_JAMMED_ROWS = 4, MOST_JAMMED_READS = 200 };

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

/* Rows are shared either by doing several at once, or through rings. */
static void try_vectors(const struct chooser *chooser, struct nest *nest) {
  unsigned wanted = chooser->limits->jammed_rows, reads = 0;
  bool spans_rows = false;
  FOR_EACH (partition, nest->partitions) {
    reads += (*partition)->reads.count;
    spans_rows |= box_span((*partition)->box, AXIS_ROW) ||
                  affine_axes((*partition)->address) == axis_bit(AXIS_COLUMN);
  }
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

/* On data that streams from memory, one loop computes while it waits and several do not. Tiles
   also break the streams. */
static int64_t paying_cells(const struct plan *plan, double rival) {
  double bytes = 0;
  FOR_EACH (extent, plan->nest->extents) {
    int64_t step = 0;
    if (!polynomial_is_constant(extent->address.step[AXIS_COLUMN], &step)) step = CACHE_LINE;
    if (step < 0) step = -step;
    bytes += (double)(step < CACHE_LINE ? step : CACHE_LINE) / plan->nest->channels;
  }
  double waiting = cost_of_streamed_byte * bytes,
         exposed = plan->carrier == CARRIER_ROWS ? waiting : waiting / 2;
  bool still_pays = plan->outcome.cost + exposed < (rival > waiting ? rival : waiting);
  if (plan->carrier == CARRIER_VECTORS) still_pays &= plan->outcome.cost > waiting;
  return !plan_has_buffers(plan) || still_pays ? 0 : (int64_t)(CACHED_BYTES / bytes);
}

/* An iteration that waits for the last one's store would wait for both sides of each branch too.
   Where only loads repeat, presr carries them and keeps the branches. */
static bool lengthens_chain(const struct plan *plan) {
  FOR_EACH (kept, plan->kept)
    if ((*kept)->group->shape->count) return false;
  return plan->nest->is_sequential && plan->nest->speculates;
}

/* If so, this tells the plan from what length of row. */
static bool pays(const struct choice *choice) {
  struct plan *plan = choice->plan;
  const struct nest *nest = plan->nest;
  bool all_scalar = choice->baseline.obstacle && plan->carrier == CARRIER_SCALARS;
  if (plan->outcome.cost >= choice->baseline.cost * (all_scalar ? scalar_margin : vector_margin) ||
      lengthens_chain(plan))
    return false;
  /* On a short row each further loop waits for the stores of the one before. */
  double extra =
      plan->stages.count ? short_loop_start * (plan->stages.count - 1) : 2 * plan->row_cost;
  if (nest->has_border) extra += short_loop_start;
  extra += witness_cost * nest->witnesses.count;
  if (nest->depth == 1)
    extra += check_cost * (1 + nest->assumptions.count + nest->overlap_checks.count);
  plan->paying_columns =
      (int)(extra / (choice->baseline.cost - plan->outcome.cost) / nest->channels) + 1;

  int64_t trips = 0;
  return !polynomial_is_constant(nest->loops[AXIS_COLUMN].trips, &trips) ||
         trips >= plan->paying_columns;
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
  return choice->plan && (limits->force || pays(choice));
}

static void provide_for_large(const struct choice *choice, const struct limits *limits) {
  struct plan *plan = choice->plan;
  if (!plan || limits->force) return;
  struct choice large = {choice->unbuffered, .baseline = choice->baseline};
  bool has_rival = large.plan && description_of(large.plan) == description_of(plan) && pays(&large);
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
  return choice;
}
