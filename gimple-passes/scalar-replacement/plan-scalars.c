/* Planning for rotating scalars: the paper's own carrier. */
#include "gimple-passes/scalar-replacement/plan.h"

#include "plugin/gcc/target.h"

enum { SEARCH_WORK = 500000, MOST_LEADS = 5, SCRATCH_REGISTERS = 4 };

static bool may_lead(struct plan *plan, const struct kept *kept) {
  const struct group *group = kept->group;
  return plan->leads && group->is_slice && kept->generator.along[AXIS_COLUMN] < plan->lead &&
         group->box.most.along[AXIS_COLUMN] < plan->lead &&
         may_widen(plan, group, group->box.least.along[AXIS_COLUMN], plan->lead, NULL);
}

/* Section 3.2.3. Outer groups go first: each leaves one occurrence of those nested in it, which
   shortens their distances, and so the temporaries that they need. */
static struct outcome evaluate(void *context, const bool *chosen) {
  struct plan *plan = context;
  struct outcome outcome = {0};
  plan_choose(plan, chosen);
  struct price price = tally_roots(plan);
  for (unsigned i = plan->kept.count; i-- > 0;) {
    struct kept *kept = plan->kept.items[i];
    const struct shape *shape = kept->group->shape;
    int store = generating_store(plan->nest, shape);
    kept->generator = store < 0 ? kept->reads.most : plan->nest->stores.items[store].offset;
    if (store < 0 && may_lead(plan, kept)) kept->generator.along[AXIS_COLUMN] = plan->lead;
    if (store < 0) tally_generator(plan, (struct instance){shape, kept->generator}, &price);
    unsigned carried =
        (unsigned)(kept->generator.along[AXIS_COLUMN] - kept->reads.least.along[AXIS_COLUMN]);
    /* The paper counts one temporary more, but the newest is born as the oldest dies. */
    outcome.used[gcc_type_register_class(shape->type)] +=
        (carried ? carried : 1) * gcc_type_register_count(shape->type);
    price.scalar += cost_of_rotation() * (carried ? carried : 1);
    /* Reading back what was just stored waits for the store. */
    if (store >= 0) price.scalar -= 2 * kept->group->price.scalar;
  }
  bool is_vector = false;
  outcome.cost = cost_with_recurrences(plan->groups, price, &is_vector);
  return outcome;
}

/* Forced, the aim is the paper's: the fewest operations among values that vary, and only then the
 * fewest weights and loads. */
static struct outcome count_operations(void *context, const bool *chosen) {
  const struct plan *plan = context;
  struct outcome outcome = evaluate(context, chosen);
  outcome.cost = 0;
  FOR_EACH (shape, plan->evaluated)
    outcome.cost += !(*shape)->count                     ? 0.01
                    : (*shape)->opcode == GCC_OP_CONVERT ? 0.02
                    : shape_is_scaling(*shape)           ? 0.1
                                               : 1 + group_of(plan->groups, *shape)->price.scalar;
  return outcome;
}

static bool contains_candidate(const struct plan *plan, struct map *seen, const struct shape *shape,
                               const void *owner) {
  for (unsigned i = 0; i < shape->count; i++) {
    const struct shape *operand = shape->operands[i].shape;
    const void *user = map_find(seen, operand, 0);
    if (!varies_by_column(operand) || user == owner) continue;
    if (user) return true;
    map_store(plan->nest->arena, seen, operand, 0, (void *)owner);
    if (contains_candidate(plan, seen, operand, owner)) return true;
  }
  return false;
}

static bool are_independent(const struct plan *plan) {
  struct map seen = {0};
  FOR_EACH (group, plan->candidates)
    map_store(plan->nest->arena, &seen, (*group)->shape, 0, (void *)*group);
  FOR_EACH (group, plan->candidates)
    if (contains_candidate(plan, &seen, (*group)->shape, *group)) return false;
  return true;
}

/* The new loop has none of the old one's values, so the pressure there says nothing about it. What
   it needs besides is a little scratch, its counter and its recurrences; addresses and invariants
   can be read from the stack at no loss. */
static unsigned room(const struct nest *nest, const struct limits *limits,
                     enum gcc_register_class which) {
  if (limits->registers) return limits->registers;
  unsigned taken =
      limits->force
          ? 0
          : SCRATCH_REGISTERS + (which == GCC_REGISTERS_GENERAL ? 2 + nest->stores.count : 0);
  FOR_EACH (recurrence, nest->recurrences)
    taken += gcc_type_register_class(recurrence->current.shape->type) == which;
  return gcc_target_registers(which) > taken ? gcc_target_registers(which) - taken : 0;
}

static struct plan *select_scalars(struct plan *plan, const struct limits *limits) {
  const struct groups *groups = plan->groups;
  struct selection problem = {plan->candidates.count,
                              .independent = are_independent(plan),
                              .evaluations = SEARCH_WORK / (groups->instances + 1),
                              .evaluate = limits->force ? count_operations : evaluate,
                              .context = plan,
                              .suggestion = plan_outermost(plan),
                              .unfit_cost = &plan->unfit_cost};
  for (unsigned which = 0; which < GCC_REGISTER_CLASSES; which++)
    problem.capacity[which] = room(plan->nest, limits, (enum gcc_register_class)which);
  const bool *chosen = select_groups(plan->nest->arena, &problem);
  /* Only cycles can be compared with another carrier's. */
  plan->outcome = (limits->carrier == CARRIER_SCALARS ? problem.evaluate : evaluate)(plan, chosen);
  return plan;
}

struct plan *plan_scalars(struct groups *groups, const struct grouping *grouping,
                          const struct limits *limits) {
  struct plan *best = select_scalars(plan_create(groups, grouping, CARRIER_SCALARS), limits);
  struct map tried = {0};
  FOR_EACH (group, groups->all) {
    int lead = (*group)->box.most.along[AXIS_COLUMN];
    if (!(*group)->is_slice || groups->nest->is_sequential || tried.count == MOST_LEADS ||
        map_find(&tried, NULL, lead))
      continue;
    map_store(groups->nest->arena, &tried, NULL, lead, best);
    struct plan *plan = plan_create(groups, grouping, CARRIER_SCALARS);
    plan->leads = true;
    plan->lead = lead;
    if (select_scalars(plan, limits)->outcome.cost < best->outcome.cost) best = plan;
  }
  return best;
}
