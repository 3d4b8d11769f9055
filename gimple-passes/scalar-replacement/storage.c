/* The buffers that kept groups need. */
#include "gimple-passes/scalar-replacement/plan.h"

#include "plugin/gcc/types.h"

enum { SMALLEST_SIDE = 24, LONGEST_SIDE = 1 << 21 };

/* What a byte in each column costs by crowding the first-level cache. */
static const double cost_of_byte = 0.0004;

unsigned kept_rows(const struct kept *kept) {
  return (unsigned)(kept->generator.along[kept->axis] - kept->reads.least.along[kept->axis]) + 1;
}

bool kept_serves_all_rows(const struct plan *plan, const struct kept *kept) {
  return plan->nest->depth > 1 && !plan->nest->jammed_rows &&
         kept->group->shape->axes == axis_bit(AXIS_COLUMN);
}

bool kept_is_resumed(const struct plan *plan, const struct kept *kept) {
  return kept->axis == plan->nest->stacked_axis && kept_rows(kept) > 1;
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

static unsigned known_trips(const struct nest *nest, enum axis axis, unsigned otherwise) {
  int64_t trips = 0;
  if (!polynomial_is_constant(nest->loops[axis].trips, &trips) || trips <= 0) return otherwise;
  return trips < LONGEST_SIDE ? (unsigned)trips : LONGEST_SIDE;
}

/* Resumed rings cannot be cut into tiles. */
unsigned planned_bytes(const struct plan *plan, const struct kept *kept) {
  const struct nest *nest = plan->nest;
  if (!nest->stacked_axis) return buffer_bytes(kept, NARROWEST_STRIP);
  unsigned columns = known_trips(nest, AXIS_COLUMN, SMALLEST_SIDE) * nest->channels;
  uint64_t bytes = buffer_bytes(kept, columns);
  if (kept->axis == AXIS_PLANE)
    bytes = bytes / kept_rows(kept) *
            ((kept_rows(kept) - 1) * known_trips(nest, AXIS_ROW, SMALLEST_SIDE) + 1);
  return bytes < LONGEST_SIDE ? (unsigned)bytes : LONGEST_SIDE;
}

/* Aligning the first buffer takes a line. */
unsigned buffer_room(unsigned stack_bytes) {
  return stack_bytes > CACHE_LINE ? stack_bytes - CACHE_LINE : 0;
}

double cost_of_crowding(const struct kept *kept) {
  return kept->has_buffer
             ? cost_of_byte * kept_rows(kept) * gcc_type_bytes(kept->group->shape->type)
             : 0;
}

bool plan_has_buffers(const struct plan *plan) {
  FOR_EACH (kept, plan->kept)
    if ((*kept)->has_buffer) return true;
  return false;
}

bool plan_reorders(const struct plan *plan) {
  return plan->carrier == CARRIER_ROWS || nest_rows_at_once(plan->nest) > 1 ||
         (plan->carrier == CARRIER_VECTORS && plan_has_buffers(plan) && !plan->nest->stacked_axis);
}
