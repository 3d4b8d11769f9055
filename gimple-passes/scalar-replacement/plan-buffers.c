/* Planning for buffers: which groups get one, and which of those are filled by the same loop. */
#include "gimple-passes/scalar-replacement/plan.h"

#include "plugin/gcc/types.h"
#include "plugin/gcc/vectorizer.h"

enum { SEARCH_WORK = 1000000, TYPICAL_ROWS = 32 };

unsigned stage_lanes(const struct stage *stage) {
  return stage->is_vector && stage->price.narrowest ? gcc_vector_bytes() / stage->price.narrowest
                                                    : 1;
}

struct needs {
  unsigned level;
  bool vectorizes;
};

static void find_needs(struct plan *plan, const struct shape *shape, struct needs *needs) {
  needs->vectorizes &= group_of(plan->groups, shape)->price.vectorizes;
  for (unsigned i = 0; i < shape->count; i++) {
    const struct shape *operand = shape->operands[i].shape;
    if (!varies_by_column(operand) || map_find(&plan->seen, operand, 0)) continue;
    map_store(plan->nest->arena, &plan->seen, operand, 0, plan);
    const struct kept *kept = kept_for(plan, operand);
    if (!kept)
      find_needs(plan, operand, needs);
    else if (kept->level >= needs->level)
      needs->level = kept->level + 1;
  }
}

static bool same_footprint(const struct group *a, const struct group *b) {
  if (a->offsets.count != b->offsets.count) return false;
  struct offset shift = offset_subtract(b->box.least, a->box.least);
  for (unsigned i = 0; i < a->offsets.count; i++)
    if (offset_compare(offset_add(a->offsets.items[i], shift), b->offsets.items[i])) return false;
  return true;
}

/* The columns of a symmetric mask read the same elements, but each is wanted a different way out.
 */
static bool widen_stage(struct plan *plan, struct stage *stage, const struct group *group) {
  /* Members that joined with one footprint may each lie at a different column. */
  struct box all = group->box;
  FOR_EACH (member, stage->kept) {
    box_include(&all, (*member)->group->box.least);
    box_include(&all, (*member)->group->box.most);
  }
  int first = all.least.along[AXIS_COLUMN], last = all.most.along[AXIS_COLUMN];
  if (!may_widen(plan, group, first, last, NULL)) return false;
  FOR_EACH (member, stage->kept)
    if (!may_widen(plan, (*member)->group, first, last, NULL)) return false;
  stage->first = first;
  stage->last = last;
  return stage->is_widened = true;
}

static bool joins(struct plan *plan, struct stage *stage, const struct kept *kept, bool is_vector) {
  const struct kept *first = stage->kept.items[0];
  if (first->level != kept->level || stage->is_vector != is_vector ||
      first->group->shape->axes != kept->group->shape->axes)
    return false;
  if (!stage->is_widened && same_footprint(first->group, kept->group)) return true;
  return !kept->level && is_vector && widen_stage(plan, stage, kept->group);
}

static struct stage *new_stage(struct plan *plan, struct box box, bool is_vector) {
  struct stage *stage = &plan->stage_slots[plan->stages.count];
  *stage = (struct stage){stage->kept, box.least.along[AXIS_COLUMN], box.most.along[AXIS_COLUMN],
                          .is_vector = is_vector};
  stage->kept.count = 0;
  /* Stages run in order of level. */
  VECTOR_PUSH(plan->nest->arena, plan->stages, stage);
  return stage;
}

static void assign_stages(struct plan *plan) {
  bool vectors = gcc_vectorizing() != GCC_VECTORIZES_NOTHING;
  FOR_EACH (each, plan->kept) {
    struct kept *kept = *each;
    struct needs needs = {0, vectors && price_of_buffer_store(kept->group->shape->type).vectorizes};
    map_clear(&plan->seen);
    find_needs(plan, kept->group->shape, &needs);
    kept->level = needs.level;
    FOR_EACH (stage, plan->stages)
      if (!kept->stage && joins(plan, *stage, kept, needs.vectorizes)) kept->stage = *stage;
    if (!kept->stage) kept->stage = new_stage(plan, kept->group->box, needs.vectorizes);
    VECTOR_PUSH(plan->nest->arena, kept->stage->kept, kept);
  }
  struct stage **stages = plan->stages.items;
  for (unsigned i = 1; i < plan->stages.count; i++)
    for (unsigned k = i; k && stages[k - 1]->kept.items[0]->level > stages[k]->kept.items[0]->level;
         k--) {
      struct stage *later = stages[k - 1];
      stages[k - 1] = stages[k];
      stages[k] = later;
    }
}

static double price_stage(struct plan *plan, struct stage *stage) {
  map_clear(&plan->seen);
  stage->price = price_of_loop();
  FOR_EACH (each, stage->kept) {
    struct kept *kept = *each;
    const struct group *group = kept->group;
    kept->generator.along[AXIS_ROW] = group->box.most.along[AXIS_ROW];
    kept->generator.along[AXIS_COLUMN] =
        stage->is_widened ? stage->first : group->box.least.along[AXIS_COLUMN];
    kept->has_buffer = true;
    kept->after = stage->last - stage->first;
    tally_generator(plan, (struct instance){group->shape, kept->generator}, &stage->price);
    price_add(&stage->price, price_of_buffer_store(group->shape->type));
  }
  double cost = (stage->is_vector ? price_in_vectors(stage->price) : stage->price.scalar) +
                cost_of_starting_loop(plan->nest);
  return kept_serves_all_rows(plan, stage->kept.items[0]) ? cost / TYPICAL_ROWS : cost;
}

static struct outcome evaluate(void *context, const bool *chosen) {
  struct plan *plan = context;
  struct outcome outcome = {0};
  plan_choose(plan, chosen);
  assign_stages(plan);
  FOR_EACH (stage, plan->stages) outcome.cost += price_stage(plan, *stage);
  map_clear(&plan->seen);
  struct stage *last =
      new_stage(plan, (struct box){0}, gcc_vectorizing() != GCC_VECTORIZES_NOTHING);
  last->price = tally_roots(plan);
  outcome.cost += cost_with_recurrences(plan->groups, last->price, &last->is_vector) +
                  cost_of_starting_loop(plan->nest);
  FOR_EACH (kept, plan->kept) {
    outcome.used[0] += buffer_bytes(*kept, NARROWEST_STRIP);
    outcome.cost += cost_of_crowding(*kept);
  }
  return outcome;
}

struct plan *plan_buffers(struct groups *groups, const struct grouping *grouping,
                          const struct limits *limits) {
  struct nest *nest = groups->nest;
  /* Rows are kept for one tile of columns at a time, which changes the order of the iterations. */
  bool keeps_rows = nest->depth > 1 && limits->carrier != CARRIER_STRIPS &&
                    classify_recurrences(nest, groups->numbered.roots) == RECURRENCE_REDUCTION;
  struct plan *plan = plan_create(groups, grouping, keeps_rows ? CARRIER_ROWS : CARRIER_STRIPS);
  struct selection problem = {plan->candidates.count,
                              {buffer_room(limits->stack_bytes)},
                              .evaluations = SEARCH_WORK / (groups->instances + 1),
                              .evaluate = evaluate,
                              .context = plan,
                              .suggestion = plan_outermost(plan),
                              .unfit_cost = &plan->unfit_cost};
  plan->outcome = evaluate(plan, select_groups(nest->arena, &problem));
  if (limits->force && !plan->kept.count)
    plan->outcome = evaluate(plan, select_one(nest->arena, &problem));
  plan->carrier = CARRIER_STRIPS;
  FOR_EACH (kept, plan->kept)
    if (kept_rows(*kept) > 1 || box_span((*kept)->group->box, AXIS_ROW) ||
        kept_serves_all_rows(plan, *kept))
      plan->carrier = CARRIER_ROWS;
  return plan;
}
