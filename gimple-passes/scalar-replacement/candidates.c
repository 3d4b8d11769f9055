#include "gimple-passes/scalar-replacement/candidates.h"

#include "gimple-passes/scalar-replacement/explain.h"
#include "gimple-passes/scalar-replacement/jam.h"
#include "gimple-passes/scalar-replacement/layers.h"

enum { COLUMNS = 1U << AXIS_COLUMN, BOTH = (1U << AXES) - 1, FAR_AHEAD_LANES = 4 };
enum { MOST_JAMMED_ROWS = 4, MOST_JAMMED_READS = 200 };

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

static bool reuses(const struct plan *plan) {
  FOR_EACH (kept, plan->kept)
    if (kept_is_resumed(plan, *kept)) return true;
  if (plan->nest->stacked_axis) return false;
  return plan->kept.count || nest_rows_at_once(plan->nest) > 1;
}

static void offer(const struct chooser *chooser, struct plan *plan) {
  const struct plan *best = chooser->choice->plan;
  dump_candidate(chooser->run, plan);
  const struct plan **cramped = &chooser->choice->cramped;
  if (plan->unfit_cost && (!*cramped || plan->unfit_cost < (*cramped)->unfit_cost)) *cramped = plan;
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

bool try_groupings(const struct chooser *chooser, struct nest *nest, planner *plan) {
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

bool may_jam(const struct nest *nest, unsigned rows) {
  unsigned reads = 0;
  FOR_EACH (partition, nest->partitions) reads += (*partition)->reads.count;
  return nest_can_jam(nest) && rows <= MOST_JAMMED_ROWS && rows * reads <= MOST_JAMMED_READS;
}

/* Rows are shared either by doing several at once, or through rings. */
static void try_vectors(const struct chooser *chooser, struct nest *nest) {
  unsigned wanted = chooser->limits->jammed_rows;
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
  for (unsigned rows = 2; !wanted && may_jam(nest, rows); rows *= 2)
    try_groupings(chooser, nest_jam(nest, rows), plan_vectors);
}

void try_carriers(const struct chooser *chooser, struct nest *nest, bool with_buffers) {
  const struct limits *limits = chooser->limits;
  struct choice *choice = chooser->choice;
  struct instance *roots = nest_roots(nest);
  separate_segments(nest, roots);
  if (!choice->baseline.plan) {
    choice->baseline = price_baseline(nest, roots);
    dump_baseline(chooser->run, &choice->baseline);
  }
  if (!nest->has_reuse) return;
  with_buffers &= !nest->is_sequential;
  if (with_buffers && limits_allow(limits, CARRIER_VECTORS)) try_vectors(chooser, nest);
  if (with_buffers && (limits_allow(limits, CARRIER_STRIPS) || limits_allow(limits, CARRIER_ROWS)))
    try_groupings(chooser, nest, plan_buffers);
  if (nest->depth == 1 && limits_allow(limits, CARRIER_SCALARS) &&
      (limits->force || !has_vector_plan(choice)))
    try_groupings(chooser, nest, plan_scalars);
}
