/* Planning for rotating vectors: one loop, in which a kept group is evaluated once for a vector of
   columns. Earlier columns are slid out of the vectors before, and earlier rows come from a ring of
   buffers that the same loop fills. */
#include "gimple-passes/scalar-replacement/plan.h"

#include "gimple-passes/scalar-replacement/lanes.h"
#include "plugin/gcc/target.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/vectors.h"

enum {
  SEARCH_WORK = 200000,
  SCRATCH_VECTORS = 5,
  SCRATCH_POINTERS = 3,
  SLIDE_LATENCY = 6,
  WIDEST_RING = 32, /* With wider offsets, mending the ends of a row could outrun a tile. */
  TYPICAL_ROWS = 32
};

static const double impossible = 1e6;

/* For each further row: more code, more streams from memory, and more values alive. */
static const double cost_of_jamming = 0.03;

/* A call spills every vector that is alive, which a loop of its own would not have. */
static const double call_penalty = 0.2;
static const double cost_of_resuming = 8;

struct box kept_columns(const struct kept *kept, int top, int bottom) {
  struct box box = {kept->reads.most, kept->reads.least};
  FOR_EACH (offset, kept->read_at)
    if (offset->along[kept->axis] >= top && offset->along[kept->axis] <= bottom)
      box_include(&box, *offset);
  return box;
}

/* A ring that starts afresh at any entry holds only what that entry has read. */
struct box kept_inherits(const struct plan *plan, const struct kept *kept, int row) {
  return kept_columns(kept, row + 1,
                      kept_is_resumed(plan, kept) ? row + 1 : kept->generator.along[kept->axis]);
}

int kept_lag(const struct kept *kept) {
  int row = kept->generator.along[kept->axis];
  return kept->generator.along[AXIS_COLUMN] - kept_columns(kept, row, row).least.along[AXIS_COLUMN];
}

struct sums {
  struct price each;
  double first; /* Cycles at the start of a row. */
  unsigned vectors;
};

static void place_generator(struct plan *plan, struct kept *kept) {
  const struct group *group = kept->group;
  if (box_span(kept->reads, AXIS_PLANE)) kept->axis = AXIS_PLANE;
  int bottom = kept->reads.most.along[kept->axis];
  int *column = &kept->generator.along[AXIS_COLUMN];
  kept->generator = kept_columns(kept, bottom, bottom).most;
  kept->has_buffer = kept_rows(kept) > 1 || kept_serves_all_rows(plan, kept);
  kept->is_widened = plan->leads && group->is_slice && !kept->has_buffer &&
                     may_widen(plan, group, plan->lag, plan->lead, NULL);
  if (kept->is_widened && *column < plan->lead) *column = plan->lead;
  kept->before = *column - kept->reads.least.along[AXIS_COLUMN];
  kept->after = kept->reads.most.along[AXIS_COLUMN] - *column;
}

static void price_reads(const struct plan *plan, const struct kept *kept, struct sums *sums) {
  gcc_type type = kept->group->shape->type;
  unsigned lanes = lanes_of_type(type), shared = 0;
  FOR_EACH (offset, kept->read_at) {
    struct offset distance = offset_subtract(kept->generator, *offset);
    unsigned lane = (lanes - (unsigned)distance.along[AXIS_COLUMN] % lanes) % lanes;
    if (distance.along[kept->axis] || kept_serves_all_rows(plan, kept)) {
      price_add(&sums->each, price_of_buffer_load(type));
    } else if (lane) {
      unsigned steps = gcc_vector_slide_steps(type, lane);
      if (!steps || !gcc_vector_slide_steps(type, lanes - lane)) sums->each.vector += impossible;
      /* The first of two steps is the slide by half a vector. */
      if (steps == 2 || 2 * lane == lanes) steps = shared++ ? steps - 1 : steps;
      sums->each.vector += steps * price_of_slide(type).vector;
    }
  }
}

/* The vectors that are evaluated at the ends of a row, where no later row has left them. */
static unsigned mended_ends(const struct plan *plan, const struct kept *kept) {
  unsigned ends = 0;
  for (int row = kept->reads.least.along[kept->axis]; row < kept->generator.along[kept->axis];
       row++) {
    struct box wanted = kept_columns(kept, row, row), held = kept_inherits(plan, kept, row);
    ends += wanted.least.along[AXIS_COLUMN] < held.least.along[AXIS_COLUMN];
    ends += wanted.most.along[AXIS_COLUMN] > held.most.along[AXIS_COLUMN];
  }
  return ends;
}

/* An entry's checks cover only the layers that it reads. */
static bool skips_layer(const struct kept *kept) {
  for (int row = kept->reads.least.along[kept->axis]; row < kept->generator.along[kept->axis];
       row++) {
    bool is_read = false;
    FOR_EACH (offset, kept->read_at) is_read |= offset->along[kept->axis] == row;
    if (!is_read) return true;
  }
  return false;
}

/* What the prices of the shapes, which are for GCC's vectorizer, leave out. */
static double surcharge(const struct groups *groups, const struct group *group) {
  const struct shape *shape = group->shape;
  struct price price = group->price;
  if (shape->partition && partition_alternates(shape->partition)) {
    struct pairing pairing = find_pairing(
        groups, (struct instance){shape, group->offsets.items[group->offsets.count - 1]});
    return price_of_alternate_load(shape->type, pairing.phases[0] == pairing.phases[1]).vector -
           price.vector;
  }
  if (goes_by_lanes(shape)) return cost_by_lanes(price, shape->count) - price.vector;
  return shape->opcode == GCC_OP_CALL && !price.dividing && price.scalar > 1
             ? call_penalty * price.vector
             : 0;
}

static void add_surcharges(const struct plan *plan, unsigned first, struct price *price) {
  for (unsigned i = first; i < plan->evaluated.count; i++)
    price->vector += plan->surcharges[plan->evaluated.items[i]->id];
}

static void price_kept(struct plan *plan, struct kept *kept, struct sums *sums) {
  const struct shape *shape = kept->group->shape;
  unsigned lanes = lanes_of_type(shape->type);
  place_generator(plan, kept);
  price_reads(plan, kept, sums);
  if (kept_serves_all_rows(plan, kept)) {
    sums->each.vector +=
        (kept->group->price.vector + price_of_buffer_store(shape->type).vector) / TYPICAL_ROWS;
    return;
  }
  struct price generator = {.vectorizes = true};
  unsigned first = plan->evaluated.count;
  tally_generator(plan, (struct instance){shape, kept->generator}, &generator);
  add_surcharges(plan, first, &generator);
  price_add(&sums->each, generator);
  unsigned carried = ((unsigned)kept_lag(kept) + lanes - 1) / lanes;
  sums->vectors += carried;
  sums->first +=
      price_in_vectors(generator) * (carried * lanes + mended_ends(plan, kept) * plan->lanes);
  if (!kept->has_buffer) return;
  price_add(&sums->each, price_of_buffer_store(shape->type));
  sums->each.vector += price_in_vectors(generator) * (kept_rows(kept) - 1) / TYPICAL_ROWS;
  if (box_span(kept->reads, AXIS_COLUMN) > WIDEST_RING ||
      (kept_is_resumed(plan, kept) && skips_layer(kept)))
    sums->each.vector += impossible;
}

static unsigned row_pointers(const struct plan *plan) {
  unsigned count = 0;
  FOR_EACH (extent, plan->nest->extents)
    if (extent->address.step[AXIS_COLUMN].count)
      count += (unsigned)box_span(extent->box, AXIS_ROW) + nest_rows_at_once(plan->nest);
  FOR_EACH (kept, plan->kept) count += (*kept)->has_buffer ? kept_rows(*kept) : 0;
  return count;
}

/* One loop has the whole chain from the loads to the stores, where several would cut it. Returns
   the cycles that an operation spends waiting, on average; and their number in *VECTORS. */
static double average_wait(struct plan *plan, double *vectors) {
  double *ready = plan->ready, waiting = 0;
  FOR_EACH (group, plan->groups->all) {
    const struct shape *shape = (*group)->shape;
    ready[shape->id] = 0;
    for (unsigned i = 0; i < shape->count; i++) {
      const struct shape *operand = shape->operands[i].shape;
      const struct kept *kept = kept_for(plan, operand);
      double time = ready[operand->id] + (kept && kept->before ? SLIDE_LATENCY : 0);
      if (time > ready[shape->id]) ready[shape->id] = time;
    }
    ready[shape->id] += (*group)->price.latency;
  }
  FOR_EACH (shape, plan->evaluated) {
    struct price price = group_of(plan->groups, *shape)->price;
    waiting += (ready[(*shape)->id] - price.latency) * price.vectors;
    *vectors += price.vectors;
  }
  return *vectors > 0 ? waiting / *vectors : 0;
}

static double excess(unsigned wanted, enum gcc_register_class which) {
  return wanted > gcc_target_registers(which) ? wanted - gcc_target_registers(which) : 0;
}

/* Outer groups go first, as with scalars. One that only a buffered column reads is dropped. */
static struct outcome evaluate(void *context, const bool *chosen) {
  struct plan *plan = context;
  struct outcome outcome = {0};
  plan_choose(plan, chosen);
  struct sums sums = {tally_roots(plan), .vectors = SCRATCH_VECTORS};
  add_surcharges(plan, 0, &sums.each);
  FOR_EACH (store, plan->nest->stores)
    if (partition_goes_by_lanes(store->partition))
      sums.each.vector += cost_by_lanes(price_of_store(store), 0) - price_of_store(store).vector;
  for (unsigned i = plan->kept.count; i-- > 0;)
    if (plan->kept.items[i]->is_read) price_kept(plan, plan->kept.items[i], &sums);
  unsigned count = 0;
  FOR_EACH (kept, plan->kept) {
    if (!(*kept)->is_read) plan->kept_of[(*kept)->group->shape->id] = NULL;
    if ((*kept)->is_read) plan->kept.items[count++] = *kept;
    outcome.used[0] += planned_bytes(plan, *kept);
    outcome.cost += cost_of_crowding(*kept);
  }
  plan->kept.count = count;
  double spills =
      cost_of_spills(excess(sums.vectors, GCC_REGISTERS_FLOAT),
                     excess(row_pointers(plan) + SCRATCH_POINTERS, GCC_REGISTERS_GENERAL));
  unsigned rows = nest_rows_at_once(plan->nest);
  sums.each.vector += spills / plan->lanes;
  double vectors = 0, wait = average_wait(plan, &vectors), each = price_in_vectors(sums.each);
  if (cost_of_waiting(wait, vectors) > each) each = cost_of_waiting(wait, vectors);
  if (plan->is_ordered)
    each = cost_with_ordered_sum(each + cost_by_lanes((struct price){0}, 0) *
                                            plan->nest->recurrences.count);
  if (plan->nest->stacked_axis == AXIS_ROW) sums.first += cost_of_resuming;
  plan->row_cost = sums.first / rows;
  outcome.cost += cost_of_vector_loop(plan->nest, plan->lanes, each, sums.first) *
                  (1 + cost_of_jamming * (rows - 1)) / rows;
  return outcome;
}

/* Inside a kept group another may be left with one read, and then needs no keeping. */
static struct outcome settle(struct plan *plan, bool *chosen) {
  evaluate(plan, chosen);
  for (unsigned i = 0; i < plan->candidates.count; i++)
    chosen[i] &= plan->slots[i].has_buffer || plan->slots[i].before;
  return evaluate(plan, chosen);
}

static struct plan *select_vectors(struct plan *plan, const struct limits *limits) {
  struct selection problem = {plan->candidates.count,
                              {buffer_room(limits->stack_bytes)},
                              .evaluations = SEARCH_WORK / (plan->groups->instances + 1),
                              .evaluate = evaluate,
                              .context = plan,
                              .suggestion = plan_outermost(plan),
                              .unfit_cost = &plan->unfit_cost};
  plan->outcome = settle(plan, select_groups(plan->nest->arena, &problem));
  if (limits->force && !plan->kept.count)
    plan->outcome = settle(plan, select_one(plan->nest->arena, &problem));
  return plan;
}

static bool find_lead(struct plan *plan) {
  struct box all = {0};
  unsigned slices = 0;
  FOR_EACH (group, plan->candidates) {
    if (!(*group)->is_slice || box_span((*group)->box, AXIS_ROW)) continue;
    if (!slices++) all = (*group)->box;
    box_include(&all, (*group)->box.least);
    box_include(&all, (*group)->box.most);
  }
  plan->lag = all.least.along[AXIS_COLUMN];
  plan->lead = all.most.along[AXIS_COLUMN];
  return plan->leads = slices > 1 && plan->lag < plan->lead;
}

/* An ordered sum must come after the rest of the row, where an update needs it to go first. */
static bool takes_recurrences(const struct groups *groups) {
  const struct nest *nest = groups->nest;
  enum recurrence_kind kind = classify_recurrences(nest, groups->numbered.roots);
  bool all_real = true;
  FOR_EACH (recurrence, nest->recurrences)
    all_real &= gcc_type_kind(recurrence->current.shape->type) == GCC_TYPE_FLOAT;
  return kind == RECURRENCE_REDUCTION ||
         (kind == RECURRENCE_ORDERED_SUM && all_real && !nest->updates);
}

static struct plan *create(struct groups *groups, const struct grouping *grouping, unsigned lanes) {
  const struct nest *nest = groups->nest;
  struct plan *plan = plan_create(groups, grouping, CARRIER_VECTORS);
  plan->lanes = lanes;
  plan->ready = ARENA_NEW(nest->arena, double, nest->shapes->by_id.count);
  plan->surcharges = ARENA_NEW(nest->arena, double, nest->shapes->by_id.count);
  FOR_EACH (group, groups->all)
    if (varies_by_column((*group)->shape))
      plan->surcharges[(*group)->shape->id] = surcharge(groups, *group);
  return plan;
}

struct plan *plan_vectors(struct groups *groups, const struct grouping *grouping,
                          const struct limits *limits) {
  unsigned lanes = lanes_of_groups(groups);
  if (!lanes || !takes_recurrences(groups)) return NULL;
  struct plan *best = select_vectors(create(groups, grouping, lanes), limits),
              *leading = grouping->slices && !groups->nest->stacked_axis
                             ? create(groups, grouping, lanes)
                             : NULL;
  if (leading && find_lead(leading) &&
      select_vectors(leading, limits)->outcome.cost < best->outcome.cost)
    best = leading;
  return best->outcome.cost < impossible / GCC_MAX_LANES ? best : NULL;
}
