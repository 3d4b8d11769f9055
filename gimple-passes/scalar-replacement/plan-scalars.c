/* Planning for rotating scalars: the paper's own carrier. */
#include "gimple-passes/scalar-replacement/plan.h"

#include "plugin/gcc/target.h"

enum { SEARCH_WORK = 1500000, SCRATCH_REGISTERS = 2 };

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
    if (store < 0) tally_generator(plan, (struct instance){shape, kept->generator}, &price);
    unsigned carried =
        (unsigned)(kept->generator.along[AXIS_COLUMN] - kept->reads.least.along[AXIS_COLUMN]);
    outcome.used[gcc_type_register_class(shape->type)] +=
        (carried + 1) * gcc_type_register_count(shape->type);
    price.scalar += cost_of_rotation() * (carried ? carried : 1);
    /* Reading back what was just stored waits for the store. */
    if (store >= 0) price.scalar -= 2 * kept->group->price.scalar;
  }
  bool is_vector = false;
  outcome.cost = cost_with_recurrences(plan->groups, price, &is_vector);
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

struct plan *plan_scalars(struct groups *groups, const struct grouping *grouping,
                          const struct limits *limits) {
  struct plan *plan = plan_create(groups, grouping, CARRIER_SCALARS);
  struct selection problem = {plan->candidates.count,
                              .independent = are_independent(plan),
                              .evaluations = SEARCH_WORK / (groups->instances + 1),
                              .evaluate = evaluate,
                              .context = plan,
                              .suggestion = plan_outermost(plan)};
  for (unsigned which = 0; which < GCC_REGISTER_CLASSES; which++)
    problem.capacity[which] = room(plan->nest, limits, (enum gcc_register_class)which);
  plan->outcome = evaluate(plan, select_groups(plan->nest->arena, &problem));
  return plan;
}
