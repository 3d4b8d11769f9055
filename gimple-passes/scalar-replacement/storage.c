/* The buffers that kept groups need. */
#include "gimple-passes/scalar-replacement/plan.h"

#include "plugin/gcc/types.h"

/* What a byte in each column costs by crowding the first-level cache. */
static const double cost_of_byte = 0.0004;

unsigned kept_rows(const struct kept *kept) {
  return (unsigned)(kept->generator.along[AXIS_ROW] - kept->reads.least.along[AXIS_ROW]) + 1;
}

bool kept_serves_all_rows(const struct plan *plan, const struct kept *kept) {
  return plan->nest->depth > 1 && !plan->nest->jammed_rows &&
         kept->group->shape->axes == axis_bit(AXIS_COLUMN);
}

static unsigned lines(const struct kept *kept, unsigned columns) {
  return (columns * gcc_type_bytes(kept->group->shape->type) + CACHE_LINE - 1) / CACHE_LINE;
}

unsigned buffer_margin(const struct kept *kept) {
  return lines(kept, (unsigned)kept->before) * CACHE_LINE;
}

/* An odd number of lines keeps the rows out of each other's cache sets. */
unsigned buffer_bytes(const struct kept *kept, unsigned columns) {
  unsigned row = lines(kept, (unsigned)kept->before) + lines(kept, columns + (unsigned)kept->after);
  return kept->has_buffer ? kept_rows(kept) * (row | 1) * CACHE_LINE : 0;
}

/* Aligning the first buffer takes a line. */
unsigned buffer_room(const struct limits *limits) {
  return limits->stack_bytes > CACHE_LINE ? limits->stack_bytes - CACHE_LINE : 0;
}

double cost_of_crowding(const struct kept *kept) {
  return kept->has_buffer
             ? cost_of_byte * kept_rows(kept) * gcc_type_bytes(kept->group->shape->type)
             : 0;
}

bool plan_reorders(const struct plan *plan) {
  bool reorders = plan->carrier == CARRIER_ROWS || nest_rows_at_once(plan->nest) > 1;
  FOR_EACH (kept, plan->kept) reorders |= plan->carrier == CARRIER_VECTORS && (*kept)->has_buffer;
  return reorders;
}
