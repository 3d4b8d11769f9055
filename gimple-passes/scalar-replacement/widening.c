/* Evaluating a group in a few more columns than the program does, so that it can share a loop.

   Its operations must be harmless, and so must its loads. Nearly all of those reach elements that
   the program reads for some other row. The rest lie in the corners of the rectangle that it
   reads, and each is checked at run time to share a page with an element that it does read. */
#include "gimple-passes/scalar-replacement/plan.h"

#include "plugin/gcc/arithmetic.h"

enum { FARTHEST_BYTES = 256 };

struct widening {
  struct plan *plan;
  int reach[2]; /* Columns added before the first, and after the last. */
  int span;
  page_checks *checks;
  struct map seen;
};

static void add_check(struct widening *widening, struct page_check check) {
  FOR_EACH (known, *widening->checks)
    if (known->partition == check.partition && known->from_end == check.from_end &&
        !offset_compare(known->reached, check.reached))
      return;
  VECTOR_PUSH(widening->plan->nest->arena, *widening->checks, check);
}

/* KNOWN is the outermost element that the group needs on that side of a row. */
static bool reach_side(struct widening *widening, const struct partition *partition,
                       struct offset known, bool after) {
  struct offset reached = known;
  reached.along[AXIS_COLUMN] += after ? widening->reach[1] : -widening->reach[0];
  int row = known.along[AXIS_ROW], top = INT32_MAX, bottom = INT32_MIN;
  FOR_EACH (read, partition->reads) {
    int beyond = read->along[AXIS_COLUMN] - reached.along[AXIS_COLUMN];
    if (after ? beyond < 0 : beyond > 0) continue;
    if (read->along[AXIS_ROW] < top) top = read->along[AXIS_ROW];
    if (read->along[AXIS_ROW] > bottom) bottom = read->along[AXIS_ROW];
  }
  if (top > bottom) return false;
  /* The last iteration of a jammed nest starts that many rows early. */
  for (unsigned early = 1; early < widening->plan->nest->jammed_rows && row > bottom; early++)
    row--;
  for (int other = row; widening->checks && (other < top || other > bottom);
       other += row < top ? 1 : -1) {
    reached.along[AXIS_ROW] = known.along[AXIS_ROW] = other;
    unsigned from_end = (after ? axis_bit(AXIS_COLUMN) : 0) | (row < top ? 0 : axis_bit(AXIS_ROW));
    add_check(widening, (struct page_check){partition, reached, known, from_end});
  }
  return true;
}

static bool reach_leaves(struct widening *widening, struct instance instance) {
  const struct shape *shape = instance.shape;
  if (!varies_by_column(shape) || map_find(&widening->seen, shape, offset_tag(instance.offset)))
    return true;
  map_store(widening->plan->nest->arena, &widening->seen, shape, offset_tag(instance.offset),
            widening);
  for (unsigned i = 0; i < shape->count; i++)
    if (!reach_leaves(widening, instance_operand(instance, i))) return false;
  const struct partition *partition = shape->partition;
  int64_t step = 0;
  if (!partition || !partition->ref) return true;
  if (!polynomial_is_constant(partition->address.step[AXIS_COLUMN], &step) ||
      step < -FARTHEST_BYTES || step > FARTHEST_BYTES ||
      (step < 0 ? -step : step) * (widening->reach[0] + widening->reach[1]) > FARTHEST_BYTES)
    return false;
  struct offset last = instance.offset;
  last.along[AXIS_COLUMN] += widening->span;
  return reach_side(widening, partition, instance.offset, false) &&
         reach_side(widening, partition, last, true);
}

bool may_widen(struct plan *plan, const struct group *group, int first, int last,
               page_checks *checks) {
  if (box_span(group->box, AXIS_ROW)) return false;
  int before = group->box.least.along[AXIS_COLUMN] - first,
      after = last - group->box.most.along[AXIS_COLUMN];
  if (!before && !after) return true;
  if (!group->is_harmless || gcc_flags_sanitize()) return false;
  static const char yes, no;
  int64_t tag = offset_tag((struct offset){{first, last}});
  const char *known = checks ? NULL : map_find(&plan->widenings, group, tag);
  if (known) return known == &yes;
  struct widening widening = {
      plan, {before, after}, box_span(group->box, AXIS_COLUMN), .checks = checks};
  bool may = reach_leaves(&widening, (struct instance){group->shape, group->box.least});
  map_store(plan->nest->arena, &plan->widenings, group, tag, (void *)(may ? &yes : &no));
  return may;
}

page_checks widening_checks(struct plan *plan) {
  page_checks checks = {0};
  FOR_EACH (each, plan->kept) {
    const struct kept *kept = *each;
    if (kept->is_widened) may_widen(plan, kept->group, plan->lag, plan->lead, &checks);
    if (kept->stage && kept->stage->is_widened)
      may_widen(plan, kept->group, kept->stage->first, kept->stage->last, &checks);
  }
  return checks;
}

/* With fewer iterations, the elements that the program reads would leave gaps. */
void widening_smallest_nest(const struct plan *plan, int least[AXES]) {
  FOR_EACH (partition, plan->nest->partitions)
    for (unsigned axis = 0; axis < AXES; axis++)
      raise_to(&least[axis], box_span((*partition)->box, (enum axis)axis));
}
