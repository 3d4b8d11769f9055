#include "gimple-passes/scalar-replacement/choose.h"

#include "gimple-passes/scalar-replacement/explain.h"

enum { COLUMNS = 1U << AXIS_COLUMN, BOTH = (1U << AXES) - 1, FAR_AHEAD_LANES = 4 };

/* The model is coarse, so a plan must win clearly; and more clearly against vector code. */
static const double scalar_margin = 0.9, vector_margin = 0.85;

static const double short_loop_start = 40, check_cost = 4, cost_of_streamed_byte = 0.25;
enum { CACHE_LINE = 64, CACHED_BYTES = 16 << 20 };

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

static void offer(struct pass_run *run, struct plan *plan, const struct limits *limits,
                  const struct baseline *baseline, struct choice *choice) {
  dump_candidate(run, plan);
  if (limits->carrier != CARRIER_ANY && !plan->kept.count) return;
  const struct plan *best = choice->plan;
  /* Forcing is for seeing the carriers at work. */
  if (best && limits->force && !plan->kept.count != !best->kept.count) {
    if (plan->kept.count) *choice = (struct choice){plan, *baseline};
    return;
  }
  if (!best || plan->outcome.cost < best->outcome.cost - 1e-6)
    *choice = (struct choice){plan, *baseline};
}

/* Scalars cannot beat vectors that already win, and take long to plan. */
static bool has_vector_plan(const struct choice *choice) {
  const struct plan *plan = choice->plan;
  bool all = plan && plan->stages.count;
  for (unsigned i = 0; all && i < plan->stages.count; i++)
    all = stage_lanes(plan->stages.items[i]) >= FAR_AHEAD_LANES;
  return all;
}

static void try_groupings(struct pass_run *run, struct nest *nest, const struct instance *roots,
                          const struct limits *limits, bool for_buffers,
                          const struct baseline *baseline, struct choice *choice) {
  VECTOR(const struct instance *) tried = {0};
  for (unsigned i = 0; i < (limits->reassociates ? COUNT_OF(groupings) : 1); i++) {
    if (nest->depth == 1 && groupings[i].shift_axes == BOTH) continue;
    struct grouping *grouping = ARENA_NEW(nest->arena, struct grouping, 1);
    *grouping = groupings[i];
    grouping->narrows = for_buffers;
    struct numbered numbered = number_nest(nest, roots, grouping);
    bool is_new = numbered.roots;
    FOR_EACH (earlier, tried) is_new = is_new && !same_roots(nest, *earlier, numbered.roots);
    if (!is_new) continue;
    VECTOR_PUSH(nest->arena, tried, numbered.roots);
    offer(
        run,
        (for_buffers ? plan_buffers : plan_scalars)(groups_find(nest, numbered), grouping, limits),
        limits, baseline, choice);
  }
}

void choose_among(struct pass_run *run, struct nest *nest, const struct limits *limits,
                  bool with_buffers, struct choice *choice) {
  struct instance *roots = nest_roots(nest);
  separate_segments(nest, roots);
  struct baseline baseline = choice->plan ? choice->baseline : price_baseline(nest, roots);
  if (!choice->plan) dump_baseline(run, &baseline);
  if (with_buffers && !nest->is_sequential && limits->carrier != CARRIER_SCALARS)
    try_groupings(run, nest, roots, limits, true, &baseline, choice);
  if (nest->depth == 1 &&
      (limits->carrier == CARRIER_SCALARS ||
       (limits->carrier == CARRIER_ANY && (limits->force || !has_vector_plan(choice)))))
    try_groupings(run, nest, roots, limits, false, &baseline, choice);
}

/* On data that streams from memory, one loop computes while it waits and several do not. Tiles
   also break the streams. */
static int64_t paying_cells(const struct plan *plan, double baseline) {
  double bytes = 0;
  FOR_EACH (extent, plan->nest->extents) {
    int64_t step = 0;
    if (!polynomial_is_constant(extent->address.step[AXIS_COLUMN], &step)) step = CACHE_LINE;
    if (step < 0) step = -step;
    bytes += (double)(step < CACHE_LINE ? step : CACHE_LINE) / plan->nest->channels;
  }
  double waiting = cost_of_streamed_byte * bytes,
         exposed = plan->carrier == CARRIER_ROWS ? waiting : waiting / 2;
  bool still_pays = plan->outcome.cost + exposed < (baseline > waiting ? baseline : waiting);
  return plan->stages.count < 2 || still_pays ? 0 : (int64_t)(CACHED_BYTES / bytes);
}

bool choice_pays(const struct choice *choice) {
  struct plan *plan = choice->plan;
  const struct nest *nest = plan->nest;
  if (plan->outcome.cost >=
      choice->baseline.cost * (choice->baseline.obstacle ? scalar_margin : vector_margin))
    return false;
  /* On a short row each further loop waits for the stores of the one before. */
  double extra = plan->carrier == CARRIER_SCALARS ? 0 : short_loop_start * (plan->stages.count - 1);
  if (nest->has_border) extra += short_loop_start;
  if (nest->depth == 1)
    extra += check_cost * (1 + nest->assumptions.count + nest->overlap_checks.count);
  plan->paying_columns =
      (int)(extra / (choice->baseline.cost - plan->outcome.cost) / nest->channels) + 1;
  plan->paying_cells = paying_cells(plan, choice->baseline.cost);
  int64_t trips = 0;
  return !polynomial_is_constant(nest->loops[AXIS_COLUMN].trips, &trips) ||
         trips >= plan->paying_columns;
}
