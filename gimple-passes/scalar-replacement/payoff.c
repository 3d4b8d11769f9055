/* Whether a plan beats the original, and for which sizes of the nest. */
#include "gimple-passes/scalar-replacement/choose.h"

#include "plugin/gcc/vectorizer.h"

/* The model is coarse, so a plan must win clearly; and more clearly where there are vectors. */
static const double scalar_margin = 0.9, vector_margin = 0.85;

/* Time in the divider is the surest part of it. */
static const double dividing_margin = 0.95, fewer_divisions = 0.6;

static const double short_loop_start = 40, check_cost = 4, witness_cost = 30,
                    cost_of_streamed_byte = 0.25;
enum { CACHED_BYTES = 16 << 20, FEWEST_CELLS = 128, FEWEST_COLUMNS = 8 };

/* On data that streams from memory, one loop computes while it waits and several do not. Tiles
   also break the streams. */
int64_t paying_cells(const struct plan *plan, double rival) {
  double bytes = 0;
  FOR_EACH (extent, plan->nest->extents) {
    int64_t step = 0;
    if (!polynomial_is_constant(extent->address.step[AXIS_COLUMN], &step)) step = CACHE_LINE;
    if (step < 0) step = -step;
    bytes += (double)(step < CACHE_LINE ? step : CACHE_LINE) / plan->nest->channels;
  }
  double waiting = cost_of_streamed_byte * bytes,
         exposed = plan->carrier == CARRIER_ROWS ? waiting : waiting / 2;
  bool still_pays = plan->outcome.cost + exposed < (rival > waiting ? rival : waiting);
  if (plan->carrier == CARRIER_VECTORS) still_pays &= plan->outcome.cost > waiting;
  return !plan_has_buffers(plan) || still_pays ? 0 : (int64_t)(CACHED_BYTES / bytes);
}

/* Whether only loads repeat in a chain of stores, and are better left as they are. An iteration
   that waits for the last would wait for both sides of each branch too, whereas presr keeps the
   branches. And before the instructions of three operands, which came with the wider vectors, a
   copy costs what a load does: then only a store that GCC reads back is worth keeping. */
static bool has_idle_loads(const struct choice *choice) {
  const struct plan *plan = choice->plan;
  FOR_EACH (kept, plan->kept)
    if ((*kept)->group->shape->count) return false;
  return (plan->nest->is_sequential && plan->nest->speculates) ||
         (choice->baseline.forwards_store && gcc_vector_bytes() <= 16);
}

double costly_operations(const struct plan *plan) {
  double count = 0;
  FOR_EACH (shape, plan->evaluated) count += shape_is_costly(*shape);
  return count / nest_rows_at_once(plan->nest);
}

/* GCC unrolls such a nest whole, and a second copy only lengthens the function. */
static bool is_tiny(const struct nest *nest) {
  int64_t columns = 0, rows = 0;
  if (!polynomial_is_constant(nest->loops[AXIS_COLUMN].trips, &columns) || columns >= FEWEST_CELLS)
    return false;
  if (nest->depth == 1) return columns < FEWEST_COLUMNS;
  return polynomial_is_constant(nest->loops[AXIS_ROW].trips, &rows) && rows < FEWEST_CELLS &&
         rows * columns < FEWEST_CELLS;
}

bool choice_lacks_room(const struct choice *choice, bool force) {
  return choice->cramped &&
         (force || choice->cramped->unfit_cost < choice->baseline.cost * vector_margin);
}

bool choice_pays(const struct choice *choice) {
  struct plan *plan = choice->plan;
  const struct nest *nest = plan->nest;
  bool all_scalar = choice->baseline.obstacle && plan->carrier == CARRIER_SCALARS;
  bool saves_costly =
      costly_operations(plan) < fewer_divisions * costly_operations(choice->baseline.plan);
  double margin = saves_costly ? dividing_margin : all_scalar ? scalar_margin : vector_margin;
  if (plan->outcome.cost >= choice->baseline.cost * margin || has_idle_loads(choice) ||
      (is_tiny(nest) && !saves_costly))
    return false;
  /* On a short row each further loop waits for the stores of the one before. Vectors start twice,
     and repeat as much again in the last one. */
  double extra =
      plan->stages.count ? short_loop_start * (plan->stages.count - 1) : 4 * plan->row_cost;
  if (nest->has_border) extra += short_loop_start;
  extra += witness_cost * nest->witnesses.count;
  if (nest->depth == 1)
    extra += check_cost * (1 + nest->assumptions.count + nest->overlap_checks.count);
  plan->paying_columns =
      (int)(extra / (choice->baseline.cost - plan->outcome.cost) / nest->channels) + 1;

  int64_t trips = 0;
  return !polynomial_is_constant(nest->loops[AXIS_COLUMN].trips, &trips) ||
         trips >= plan->paying_columns;
}
