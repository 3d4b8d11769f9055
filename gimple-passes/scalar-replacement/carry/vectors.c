/* The carrier that rotates whole vectors. A row is one loop. Each kept group is evaluated in it at
   its generator, and its earlier columns are slid out of that vector and those before.

   Columns that do not fill a vector are done by one more that overlaps the last. It goes first if
   the nest updates what it reads, and its repeated lanes are left out of reductions. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "gimple-passes/scalar-replacement/lanes.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/vectors.h"

enum { TYPICAL_VECTORS = 16, TYPICAL_ROWS = 16 };

void vectors_smallest_nest(const struct plan *plan, int least[AXES]) {
  raise_to(&least[AXIS_COLUMN], (int)plan->lanes);
  raise_to(&least[AXIS_ROW], (int)nest_rows_at_once(plan->nest));
  FOR_EACH (each, plan->kept) {
    const struct kept *kept = *each;
    int span = box_span(kept->reads, AXIS_COLUMN);
    raise_to(&least[AXIS_COLUMN],
             kept->has_buffer && span > (int)plan->lanes ? span + (int)plan->lanes : span);
    if (!kept_is_resumed(plan, kept)) raise_to(&least[AXIS_ROW], box_span(kept->reads, AXIS_ROW));
    if (kept->is_widened) widening_smallest_nest(plan, least);
  }
}

static int carried_vectors(const struct plan *plan, const struct kept *kept) {
  int lanes = (int)lanes_of_type(kept->group->shape->type);
  return kept_serves_all_rows(plan, kept) ? 0 : (kept_lag(kept) + lanes - 1) / lanes;
}

/* The parts of this iteration's value count from zero, and those of earlier ones back from there.
 */
static gcc_value stream(struct builder *builder, const struct kept *kept, int part) {
  if (part < 0) return builder->variables.items[place_of(builder, kept)->carried + (unsigned)~part];
  gcc_value vector = map_find(&builder->by_column, kept, part);
  if (!vector)
    vector = emit_vector_generator(builder, (struct instance){kept->group->shape, kept->generator},
                                   (unsigned)part);
  map_store(builder->arena, &builder->by_column, kept, part, vector);
  return vector;
}

gcc_value read_vectors(struct builder *builder, const struct kept *kept, struct offset offset,
                       unsigned part) {
  if (offset.along[kept->axis] != kept->generator.along[kept->axis] ||
      kept_serves_all_rows(builder->plan, kept))
    return ring_load(builder, kept, offset, part);
  int lanes = (int)lanes_of_type(kept->group->shape->type),
      lag = kept->generator.along[AXIS_COLUMN] - offset.along[AXIS_COLUMN],
      back = (lag + lanes - 1) / lanes;
  gcc_value first = stream(builder, kept, (int)part - back);
  return lag % lanes
             ? gcc_vector_slide(&builder->at, first, stream(builder, kept, (int)part - back + 1),
                                (unsigned)(back * lanes - lag))
             : first;
}

/* The oldest vector would start before the first column that may be evaluated, so it is evaluated
   from there and slid into place. */
static void start_stream(struct builder *builder, const struct kept *kept, unsigned *variable) {
  int lanes = (int)lanes_of_type(kept->group->shape->type),
      earliest = kept->generator.along[AXIS_COLUMN] - kept_lag(kept);
  if (kept->is_widened && builder->plan->lag < earliest) earliest = builder->plan->lag;
  struct instance instance = {kept->group->shape, kept->generator};
  int *column = &instance.offset.along[AXIS_COLUMN];
  *variable = builder->variables.count;
  for (int age = 0; age < carried_vectors(builder->plan, kept); age++) {
    int step = *column - earliest < lanes ? *column - earliest : lanes;
    *column -= step;
    gcc_value vector = emit_vector(builder, instance, 0);
    if (kept->has_buffer) ring_store(builder, kept, instance.offset, 0, vector);
    add_variable(builder, step < lanes
                              ? gcc_vector_slide(&builder->at, vector, vector, (unsigned)step)
                              : vector);
  }
}

static void start_span(struct builder *builder, gcc_value row, gcc_value column) {
  begin_row(builder, row, column);
  builder->reads_kept = false;
  FOR_EACH (kept, builder->plan->kept)
    start_stream(builder, *kept, &place_of(builder, *kept)->carried);
  builder->reads_kept = true;
}

static void fill_rings(struct builder *builder) {
  FOR_EACH (each, builder->plan->kept) {
    const struct kept *kept = *each;
    for (unsigned part = 0;
         kept_rows(kept) > 1 && part < parts_of(builder, kept->group->shape->type); part++)
      ring_store(builder, kept, kept->generator, part, stream(builder, kept, (int)part));
  }
}

/* Outer groups go first, while the inner ones that they read are still old. */
static void rotate(struct builder *builder) {
  for (unsigned i = builder->plan->kept.count; i-- > 0;) {
    const struct kept *kept = builder->plan->kept.items[i];
    int parts = (int)parts_of(builder, kept->group->shape->type);
    for (int age = carried_vectors(builder->plan, kept); age-- > 0;) {
      gcc_value vector = stream(builder, kept, parts - 1 - age);
      builder->variables.items[place_of(builder, kept)->carried + (unsigned)age] = vector;
    }
  }
}

static unsigned stored_vectors(const struct builder *builder) {
  unsigned count = 0;
  FOR_EACH (store, builder->nest->stores) count += parts_of(builder, store->partition->type);
  return count;
}

static void store_all(struct builder *builder, const gcc_value *values) {
  FOR_EACH (store, builder->nest->stores)
    for (unsigned part = 0; part < parts_of(builder, store->partition->type); part++)
      emit_vector_store(builder, store, part, *values++);
}

/* Returns what is to be stored, or with no update to wait for stores it at once. */
static gcc_value *emit_iteration(struct builder *builder, gcc_value repeated) {
  const struct nest *nest = builder->nest;
  gcc_value *values = ARENA_NEW(builder->arena, gcc_value, stored_vectors(builder));
  for (unsigned i = 0, count = 0; i < nest->stores.count; i++) {
    const struct store *store = &nest->stores.items[i];
    for (unsigned part = 0; part < parts_of(builder, store->partition->type); part++, count++) {
      values[count] =
          emit_vector(builder, builder->plan->groups->numbered.roots[root_of_value(i)], part);
      if (!nest->updates) emit_vector_store(builder, store, part, values[count]);
    }
  }
  accumulate(builder, repeated);
  fill_rings(builder);
  return values;
}

static void emit_whole_vectors(struct builder *builder, gcc_value row, gcc_value count) {
  unsigned variables = builder->variables.count;
  start_span(builder, row, builder->strip);
  struct open_loop loop = loop_open(builder, index_constant(0), TYPICAL_VECTORS);
  begin_columns(builder, loop.counter);
  gcc_value *values = emit_iteration(builder, NULL);
  rotate(builder);
  if (builder->nest->updates) store_all(builder, values);
  loop_close(builder, loop, index_add(&builder->at, loop.counter, builder->plan->lanes), count);
  builder->variables.count = variables;
}

/* Leaves the values of an update in the variables from WAITING on. */
static void emit_last_vector(struct builder *builder, gcc_value row, gcc_value column,
                             gcc_value rest, unsigned waiting) {
  const struct gcc_cursor *at = &builder->at;
  unsigned variables = builder->variables.count;
  struct open_branch branch =
      branch_open(builder, emit_test(at, GCC_OP_NOT_EQUAL, rest, index_constant(0)));
  start_span(builder, row, column);
  begin_columns(builder, NULL);
  gcc_value *values = emit_iteration(
      builder, index_binary(at, GCC_OP_SUBTRACT, index_constant(builder->plan->lanes), rest));
  for (unsigned i = waiting; i < variables; i++) builder->variables.items[i] = values[i - waiting];
  branch_close(builder, branch);
}

static void emit_row(struct builder *builder, gcc_value row, gcc_value width) {
  const struct gcc_cursor *at = &builder->at;
  int64_t lanes = builder->plan->lanes;
  unsigned waiting = builder->variables.count;
  gcc_value whole = index_binary(at, GCC_OP_AND, width, index_constant(-lanes)),
            rest = index_binary(at, GCC_OP_AND, width, index_constant(lanes - 1)),
            last = index_binary(at, GCC_OP_ADD, builder->strip, index_add(at, width, -lanes));
  rings_mend(builder, row, width);
  if (!builder->nest->updates) {
    emit_whole_vectors(builder, row, whole);
    emit_last_vector(builder, row, last, rest, waiting);
    return;
  }
  FOR_EACH (store, builder->nest->stores)
    for (unsigned part = 0; part < parts_of(builder, store->partition->type); part++)
      add_variable(builder, lanes_constant(builder, store->partition->type, 0));
  emit_last_vector(builder, row, last, rest, waiting);
  emit_whole_vectors(builder, row, whole);
  struct open_branch branch =
      branch_open(builder, emit_test(at, GCC_OP_NOT_EQUAL, rest, index_constant(0)));
  begin_row(builder, row, last);
  store_all(builder, builder->variables.items + waiting);
  branch_close(builder, branch);
  builder->variables.count = waiting;
}

static void emit_tile(struct builder *builder, gcc_value width) {
  const struct gcc_cursor *at = &builder->at;
  gcc_value start = builder->start[AXIS_ROW], count = builder->count[AXIS_ROW];
  int64_t jammed = nest_rows_at_once(builder->nest);
  note_buffer_rows(builder);
  if (builder->nest->depth == 1) {
    emit_row(builder, start, width);
    turn_rings(builder);
    return;
  }
  rings_warm_up(builder, width);
  gcc_value last = index_add(at, count, -jammed),
            end = index_binary(at, GCC_OP_AND, index_add(at, count, jammed - 1),
                               index_constant(-jammed));
  struct open_loop rows = loop_open(builder, index_constant(0), TYPICAL_ROWS);
  gcc_value row = jammed > 1 ? index_extreme(at, GCC_OP_MIN, rows.counter, last) : rows.counter;
  note_buffer_rows(builder);
  emit_row(builder, index_binary(at, GCC_OP_ADD, start, row), width);
  turn_rings(builder);
  loop_close(builder, rows, index_add(at, rows.counter, jammed), end);
}

void carry_vectors(struct builder *builder, unsigned stack_bytes) {
  builder->may_overflow = builder->plan->leads;
  accumulators_begin(builder);
  errno_begin_vectors(builder);
  if (builder->nest->stacked_axis) {
    resume_rings(builder, stack_bytes);
    for_each_strip(builder, (struct layout){0}, emit_tile);
    suspend_rings(builder);
  } else {
    for_each_strip(builder, lay_out_buffers(builder, stack_bytes), emit_tile);
  }
  accumulators_finish(builder);
  errno_finish_vectors(builder);
}
