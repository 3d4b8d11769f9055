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

struct box kept_columns(const struct kept *kept, int top, int bottom) {
  struct box box = {kept->reads.most, kept->reads.least};
  FOR_EACH (offset, kept->read_at)
    if (offset->along[AXIS_ROW] >= top && offset->along[AXIS_ROW] <= bottom)
      box_include(&box, *offset);
  return box;
}

int kept_lag(const struct kept *kept) {
  int row = kept->generator.along[AXIS_ROW];
  return kept->generator.along[AXIS_COLUMN] - kept_columns(kept, row, row).least.along[AXIS_COLUMN];
}

struct sums {
  struct price each;
  double first; /* Cycles at the start of a row. */
  unsigned vectors;
};

static void place_generator(struct plan *plan, struct kept *kept) {
  const struct group *group = kept->group;
  int bottom = kept->reads.most.along[AXIS_ROW];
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
    if (distance.along[AXIS_ROW] || kept_serves_all_rows(plan, kept)) {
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
static unsigned mended_ends(const struct kept *kept) {
  unsigned ends = 0;
  int bottom = kept->generator.along[AXIS_ROW];
  for (int row = kept->reads.least.along[AXIS_ROW]; row < bottom; row++) {
    struct box wanted = kept_columns(kept, row, row), held = kept_columns(kept, row + 1, bottom);
    ends += wanted.least.along[AXIS_COLUMN] < held.least.along[AXIS_COLUMN];
    ends += wanted.most.along[AXIS_COLUMN] > held.most.along[AXIS_COLUMN];
  }
  return ends;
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
  tally_generator(plan, (struct instance){shape, kept->generator}, &generator);
  price_add(&sums->each, generator);
  unsigned carried = ((unsigned)kept_lag(kept) + lanes - 1) / lanes;
  sums->vectors += carried;
  sums->first += price_in_vectors(generator) * (carried * lanes + mended_ends(kept) * plan->lanes);
  if (!kept->has_buffer) return;
  price_add(&sums->each, price_of_buffer_store(shape->type));
  sums->each.vector += price_in_vectors(generator) * (kept_rows(kept) - 1) / TYPICAL_ROWS;
  if (box_span(kept->reads, AXIS_COLUMN) > WIDEST_RING) sums->each.vector += impossible;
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
  for (unsigned i = plan->kept.count; i-- > 0;)
    if (plan->kept.items[i]->is_read) price_kept(plan, plan->kept.items[i], &sums);
  unsigned count = 0;
  FOR_EACH (kept, plan->kept) {
    if (!(*kept)->is_read) plan->kept_of[(*kept)->group->shape->id] = NULL;
    if ((*kept)->is_read) plan->kept.items[count++] = *kept;
    outcome.used[0] += buffer_bytes(*kept, NARROWEST_STRIP);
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
                              {buffer_room(limits)},
                              .evaluations = SEARCH_WORK / (plan->groups->instances + 1),
                              .evaluate = evaluate,
                              .context = plan,
                              .suggestion = plan_outermost(plan)};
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

struct plan *plan_vectors(struct groups *groups, const struct grouping *grouping,
                          const struct limits *limits) {
  unsigned lanes = lanes_of_groups(groups);
  if (!lanes || classify_recurrences(groups->nest, groups->numbered.roots) != RECURRENCE_REDUCTION)
    return NULL;
  struct plan *plain = plan_create(groups, grouping, CARRIER_VECTORS),
              *leading = plan_create(groups, grouping, CARRIER_VECTORS), *best = plain;
  plain->lanes = leading->lanes = lanes;
  plain->ready = leading->ready =
      ARENA_NEW(groups->nest->arena, double, groups->nest->shapes->by_id.count);
  select_vectors(plain, limits);
  if (find_lead(leading) && select_vectors(leading, limits)->outcome.cost < plain->outcome.cost)
    best = leading;
  return best->outcome.cost < impossible / GCC_MAX_LANES ? best : NULL;
}
