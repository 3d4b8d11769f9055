/* Counting what one iteration evaluates, given the groups that are kept. */
#include "gimple-passes/scalar-replacement/plan.h"

#include "gimple-passes/scalar-replacement/layers.h"
#include "plugin/gcc/types.h"

/* Tiles would change the order of a sum, and a ring has rows along one axis only. */
static bool suits_vectors(struct plan *plan, const struct group *group, bool spans_rows) {
  const struct nest *nest = plan->nest;
  if (gcc_type_kind(group->shape->type) == GCC_TYPE_BOOLEAN) return false;
  if (!nest->stacked_axis) return !spans_rows || !plan->is_ordered;
  return !box_span(group->box, nest->stacked_axis) ||
         (shape_can_resume(nest, &plan->resumable, group->shape) &&
          (nest->depth == 1 || !spans_rows));
}

static bool is_candidate(struct plan *plan, const struct group *group) {
  const struct shape *shape = group->shape;
  if (!varies_by_column(shape) || shape->pinned) return false;
  if (plan->carrier == CARRIER_SCALARS)
    return generating_store(plan->nest, shape) >= 0 ||
           (group->offsets.count > 1 && !group->is_nested) || (group->is_slice && shape->count);

  bool serves_all_rows = kept_serves_all_rows(plan, &(struct kept){.group = group});
  bool spans_rows = serves_all_rows || box_span(group->box, AXIS_ROW);
  if ((plan->carrier == CARRIER_STRIPS && spans_rows) ||
      (plan->carrier == CARRIER_VECTORS && !suits_vectors(plan, group, spans_rows)))
    return false;
  return !group->is_nested &&
         (group->offsets.count > 1 || (shape->count && (group->is_slice || serves_all_rows)));
}

struct plan *plan_create(struct groups *groups, const struct grouping *grouping,
                         enum carrier carrier) {
  struct arena *arena = groups->nest->arena;
  struct plan *plan = ARENA_NEW(arena, struct plan, 1);
  *plan = (struct plan){groups->nest, grouping, groups, .carrier = carrier};
  plan->is_ordered =
      classify_recurrences(groups->nest, groups->numbered.roots) != RECURRENCE_REDUCTION;
  FOR_EACH (group, groups->all)
    if (carrier != CARRIER_ANY && is_candidate(plan, *group))
      VECTOR_PUSH(arena, plan->candidates, *group);
  plan->slots = ARENA_NEW(arena, struct kept, plan->candidates.count);
  plan->stage_slots = ARENA_NEW(arena, struct stage, plan->candidates.count + 1);
  plan->kept_of = ARENA_NEW(arena, struct kept *, groups->nest->shapes->by_id.count);
  return plan;
}

void plan_choose(struct plan *plan, const bool *chosen) {
  plan->kept.count = plan->stages.count = plan->evaluated.count = 0;
  map_clear(&plan->seen);
  for (unsigned i = 0; i < plan->candidates.count; i++) {
    const struct group *group = plan->candidates.items[i];
    plan->slots[i] =
        (struct kept){.group = group, .axis = AXIS_ROW, .read_at = plan->slots[i].read_at};
    plan->slots[i].read_at.count = 0;
    plan->kept_of[group->shape->id] = chosen[i] ? &plan->slots[i] : NULL;
    if (chosen[i]) VECTOR_PUSH(plan->nest->arena, plan->kept, &plan->slots[i]);
  }
}

void tally_generator(struct plan *plan, struct instance instance, struct price *price) {
  price_add(price, group_of(plan->groups, instance.shape)->price);
  VECTOR_PUSH(plan->nest->arena, plan->evaluated, instance.shape);
  for (unsigned i = 0; i < instance.shape->count; i++)
    tally(plan, instance_operand(instance, i), price);
}

void tally(struct plan *plan, struct instance instance, struct price *price) {
  const struct shape *shape = instance.shape;
  if (!shape || !varies_by_column(shape) ||
      map_find(&plan->seen, shape, offset_tag(instance.offset)))
    return;
  map_store(plan->nest->arena, &plan->seen, shape, offset_tag(instance.offset), plan);
  struct kept *kept = kept_for(plan, shape);
  if (!kept) {
    tally_generator(plan, instance, price);
    return;
  }
  if (!kept->is_read) kept->reads = (struct box){instance.offset, instance.offset};
  kept->is_read = true;
  box_include(&kept->reads, instance.offset);
  if (plan->carrier == CARRIER_VECTORS)
    VECTOR_PUSH(plan->nest->arena, kept->read_at, instance.offset);
  else if (plan->carrier != CARRIER_SCALARS)
    price_add(price, price_of_buffer_load(shape->type));
}

struct price tally_roots(struct plan *plan) {
  struct price price = price_of_loop();
  for (unsigned i = 0; i < nest_root_count(plan->nest); i++)
    tally(plan, plan->groups->numbered.roots[i], &price);
  FOR_EACH (store, plan->nest->stores) price_add(&price, price_of_store(store));
  return price;
}

const bool *plan_outermost(struct plan *plan) {
  bool *chosen = ARENA_NEW(plan->nest->arena, bool, plan->candidates.count);
  for (unsigned i = 0; i < plan->candidates.count; i++) chosen[i] = true;
  plan_choose(plan, chosen);
  tally_roots(plan);
  for (unsigned i = 0; i < plan->candidates.count; i++)
    chosen[i] = plan->slots[i].is_read && plan->slots[i].group->shape->count;
  return chosen;
}
