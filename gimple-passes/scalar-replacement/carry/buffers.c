/* The carriers that keep loops vectorizable. Each kept group has a buffer on the stack, filled by
   one plain loop and read by later ones.

   Strips:  for each row, for each strip of columns: the stages.
   Rows:    for each strip of columns, for each row: the stages. A buffer is then a ring of rows,
   and the loop over rows starts early to fill it.

   A stage evaluates a group exactly where the program does, unless it is widened: near the first
   and last rows it leaves out the corners that no iteration uses. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "plugin/gcc/pointers.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/variables.h"
#include "plugin/gcc/vectorizer.h"

enum {
  LINE_BYTES = 64,
  MOST_LANES = 64,
  /* Strips stay about this short, so that memory is fetched while other stages compute. */
  STRIP_COLUMNS = 320,
  STRIP_BYTES = 4096,
  TYPICAL_COLUMNS = 16,
  TYPICAL_ROWS = 16,
  TYPICAL_STRIPS = 2
};

struct layout {
  gcc_value memory;
  int64_t strip, widest; /* The last strip takes what would be too short by itself. */
};

static int halo(const struct stage *stage) { return stage->last - stage->first; }

static int warm_up_rows(const struct stage *stage) {
  return stage->kept.count ? box_span(stage->kept.items[0]->group->box, AXIS_ROW) : 0;
}

static void raise_to(int *least, int needed) {
  if (needed > *least) *least = needed;
}

/* With fewer, the offsets of a group would leave gaps, or a vector loop would have nothing to do.
 */
void buffers_smallest_nest(const struct plan *plan, int least[AXES]) {
  FOR_EACH (stage, plan->stages) {
    raise_to(&least[AXIS_COLUMN], (int)stage_lanes(*stage));
    raise_to(&least[AXIS_COLUMN], halo(*stage));
    raise_to(&least[AXIS_ROW], warm_up_rows(*stage));
    FOR_EACH (partition, plan->nest->partitions)
      for (unsigned axis = 0; axis < AXES && (*stage)->is_widened; axis++)
        raise_to(&least[axis], box_span((*partition)->box, (enum axis)axis));
  }
}

/* An odd number of lines keeps the rows out of each other's cache sets. */
static int64_t row_bytes(const struct kept *kept, int64_t columns) {
  int64_t bytes = (columns + halo(kept->stage)) * gcc_type_bytes(kept->group->shape->type);
  return ((bytes + LINE_BYTES - 1) / LINE_BYTES | 1) * LINE_BYTES;
}

static int64_t all_bytes(const struct plan *plan, int64_t columns) {
  int64_t bytes = LINE_BYTES;
  FOR_EACH (kept, plan->kept) bytes += kept_rows(*kept) * row_bytes(*kept, columns);
  return bytes;
}

static struct layout lay_out(struct builder *builder, unsigned stack_bytes) {
  const struct plan *plan = builder->plan;
  int64_t trips = 0;
  struct layout layout = {.widest = NARROWEST_STRIP}; /* The planner has left room for this. */
  while (all_bytes(plan, layout.widest + MOST_LANES) <= stack_bytes &&
         (plan->carrier == CARRIER_ROWS || layout.widest < STRIP_COLUMNS ||
          all_bytes(plan, layout.widest) < STRIP_BYTES))
    layout.widest += MOST_LANES;
  layout.strip = (layout.widest / MOST_LANES - 1) * MOST_LANES;
  if (polynomial_is_constant(builder->nest->loops[AXIS_COLUMN].trips, &trips) && trips > 0 &&
      trips < layout.widest / builder->nest->channels)
    layout.widest = layout.strip = trips * builder->nest->channels;
  layout.memory = gcc_stack_reserve((unsigned)all_bytes(plan, layout.widest));

  const struct gcc_cursor *at = &builder->at;
  gcc_value start = index_add(at, gcc_emit_pointer_bits(at, layout.memory), LINE_BYTES - 1);
  start = index_binary(at, GCC_OP_AND, start, index_constant(-LINE_BYTES));
  int64_t used = 0;
  FOR_EACH (kept, plan->kept) {
    place_of(builder, *kept)->variable = builder->variables.count;
    for (unsigned row = 0; row < kept_rows(*kept); row++, used += row_bytes(*kept, layout.widest))
      add_variable(builder, index_add(at, start, used));
  }
  return layout;
}

gcc_value read_buffer(struct builder *builder, const struct kept *kept, struct offset offset) {
  struct offset distance = offset_subtract(offset, kept->generator);
  gcc_value row =
      builder->rows[place_of(builder, kept)->variable + (unsigned)-distance.along[AXIS_ROW]];
  return emit_buffer_load(builder, row, kept->group->shape->type, distance.along[AXIS_COLUMN]);
}

static void emit_loop(struct builder *builder, const struct stage *stage, gcc_value row,
                      gcc_value first, gcc_value count, double trips) {
  builder->rows = ARENA_NEW(builder->arena, gcc_value, builder->variables.count);
  for (unsigned i = 0; i < builder->variables.count; i++)
    builder->rows[i] = builder->variables.items[i];
  begin_row(builder, row, first);
  struct open_loop loop = loop_open(builder, index_constant(0), trips);
  begin_columns(builder, loop.counter);
  gcc_value *values = ARENA_NEW(builder->arena, gcc_value, stage->kept.count);
  for (unsigned i = 0; i < stage->kept.count; i++)
    values[i] = emit_generator(builder, (struct instance){stage->kept.items[i]->group->shape,
                                                          stage->kept.items[i]->generator});
  for (unsigned i = 0; i < stage->kept.count; i++)
    emit_buffer_store(builder, builder->rows[place_of(builder, stage->kept.items[i])->variable],
                      values[i]);
  if (!stage->kept.count) emit_roots(builder);
  loop_close(builder, loop, index_add(&builder->at, loop.counter, 1), count);
  if (stage->is_vector) gcc_loop_request_vectors(loop.loop);
}

/* Where doing a column twice is harmless, one more vector that overlaps the last replaces the
   vectorizer's slow remainder. */
static void emit_columns(struct builder *builder, const struct stage *stage, gcc_value row,
                         gcc_value first, gcc_value count) {
  const struct gcc_cursor *at = &builder->at;
  int64_t lanes = stage_lanes(stage);
  double trips = (double)(TYPICAL_COLUMNS * lanes);
  builder->is_vector = stage->is_vector;
  builder->may_overflow = stage->is_widened;
  if (lanes == 1 ||
      (!stage->kept.count && (builder->nest->updates || builder->nest->recurrences.count))) {
    emit_loop(builder, stage, row, first, count, trips);
    return;
  }
  gcc_value whole = index_binary(at, GCC_OP_AND, count, index_constant(-lanes));
  emit_loop(builder, stage, row, first, whole, trips);
  struct open_branch rest = branch_open(builder, emit_test(at, GCC_OP_NOT_EQUAL, whole, count));
  gcc_value last = index_binary(at, GCC_OP_ADD, first, index_add(at, count, -lanes));
  emit_loop(builder, stage, row, last, index_constant(lanes), (double)lanes);
  branch_close(builder, rest);
}

/* The columns that the offsets of GROUP use between two of its rows. */
static struct box used_columns(const struct group *group, int top, int bottom) {
  struct box box = {group->box.most, group->box.least};
  FOR_EACH (offset, group->offsets)
    if (offset->along[AXIS_ROW] >= top && offset->along[AXIS_ROW] <= bottom)
      box_include(&box, *offset);
  return box;
}

struct trim {
  gcc_value before, after;
};

static void trim_in_row(struct builder *builder, const struct group *group, struct box used,
                        gcc_value is_that_row, struct trim *trim) {
  int before = used.least.along[AXIS_COLUMN] - group->box.least.along[AXIS_COLUMN];
  int after = group->box.most.along[AXIS_COLUMN] - used.most.along[AXIS_COLUMN];
  if (before)
    trim->before = emit_select(&builder->at, is_that_row, index_constant(before), trim->before);
  if (after)
    trim->after = emit_select(&builder->at, is_that_row, index_constant(after), trim->after);
}

static struct trim trim_corners(struct builder *builder, const struct stage *stage,
                                gcc_value time) {
  const struct gcc_cursor *at = &builder->at;
  struct trim trim = {index_constant(0), index_constant(0)};
  for (int away = 1; away <= warm_up_rows(stage); away++) {
    const struct group *group = stage->kept.items[0]->group;
    int top = group->box.least.along[AXIS_ROW], bottom = group->box.most.along[AXIS_ROW];
    trim_in_row(builder, group, used_columns(group, top, bottom - away),
                emit_test(at, GCC_OP_EQUAL, time, index_constant(-away)), &trim);
    gcc_value late = index_add(at, builder->count[AXIS_ROW], -away);
    trim_in_row(builder, group, used_columns(group, bottom - away + 1, bottom),
                emit_test(at, GCC_OP_EQUAL, time, late), &trim);
  }
  return trim;
}

static void emit_stage(struct builder *builder, const struct stage *stage, gcc_value time,
                       gcc_value width) {
  const struct gcc_cursor *at = &builder->at;
  struct trim trim = trim_corners(builder, stage, time);
  gcc_value row = index_binary(at, GCC_OP_ADD, builder->start[AXIS_ROW], time);
  gcc_value first = index_binary(at, GCC_OP_ADD, builder->strip, trim.before);
  gcc_value trimmed = index_binary(at, GCC_OP_ADD, trim.before, trim.after);
  emit_columns(builder, stage, row, first,
               index_binary(at, GCC_OP_SUBTRACT, index_add(at, width, halo(stage)), trimmed));
}

static bool serves_all_rows(const struct plan *plan, const struct stage *stage) {
  return stage->kept.count && kept_serves_all_rows(plan, stage->kept.items[0]);
}

static void turn_ring(struct builder *builder, const struct kept *kept) {
  gcc_value *rows = &builder->variables.items[place_of(builder, kept)->variable],
            oldest = rows[kept_rows(kept) - 1];
  for (unsigned age = kept_rows(kept) - 1; age > 0; age--) rows[age] = rows[age - 1];
  rows[0] = oldest;
}

static void emit_tile(struct builder *builder, gcc_value width) {
  const struct plan *plan = builder->plan;
  const struct gcc_cursor *at = &builder->at;
  int warm_up = 0;
  FOR_EACH (stage, plan->stages) {
    if (serves_all_rows(plan, *stage)) emit_stage(builder, *stage, index_constant(0), width);
    raise_to(&warm_up, warm_up_rows(*stage));
  }
  struct open_loop rows = loop_open(builder, index_constant(-warm_up), TYPICAL_ROWS);
  FOR_EACH (stage, plan->stages) {
    if (serves_all_rows(plan, *stage)) continue;
    bool starts_late = warm_up_rows(*stage) < warm_up;
    struct open_branch started = {0};
    if (starts_late)
      started = branch_open(builder, emit_signed_test(at, GCC_OP_GREATER_EQUAL, rows.counter,
                                                      index_constant(-warm_up_rows(*stage))));
    emit_stage(builder, *stage, rows.counter, width);
    if (starts_late) branch_close(builder, started);
  }
  FOR_EACH (kept, plan->kept) turn_ring(builder, *kept);
  loop_close(builder, rows, index_add(at, rows.counter, 1), builder->count[AXIS_ROW]);
}

/* Without a TIME, each strip is a tile of all the rows. */
static void emit_strips(struct builder *builder, struct layout layout, gcc_value time) {
  const struct gcc_cursor *at = &builder->at;
  gcc_value count = builder->count[AXIS_COLUMN], width = count;
  struct open_loop strips = {0};
  builder->strip = builder->start[AXIS_COLUMN];
  if (layout.memory) {
    strips = loop_open(builder, index_constant(0), TYPICAL_STRIPS);
    gcc_value left = index_binary(at, GCC_OP_SUBTRACT, count, strips.counter);
    width = emit_select(at, emit_test(at, GCC_OP_LESS_EQUAL, left, index_constant(layout.widest)),
                        left, index_constant(layout.strip));
    builder->strip = index_binary(at, GCC_OP_ADD, builder->strip, strips.counter);
  }
  if (!time) emit_tile(builder, width);
  FOR_EACH (stage, builder->plan->stages)
    if (time) emit_stage(builder, *stage, time, width);
  if (layout.memory)
    loop_close(builder, strips, index_binary(at, GCC_OP_ADD, strips.counter, width), count);
}

void carry_buffers(struct builder *builder, unsigned stack_bytes) {
  const struct plan *plan = builder->plan;
  builder->places = ARENA_NEW(builder->arena, struct carrier_place, plan->candidates.count);
  struct layout layout = plan->kept.count ? lay_out(builder, stack_bytes) : (struct layout){0};
  if (plan->carrier == CARRIER_ROWS) {
    emit_strips(builder, layout, NULL);
  } else if (builder->nest->depth == 1) {
    emit_strips(builder, layout, index_constant(0));
  } else {
    struct open_loop rows = loop_open(builder, index_constant(0), TYPICAL_ROWS);
    emit_strips(builder, layout, rows.counter);
    loop_close(builder, rows, index_add(&builder->at, rows.counter, 1), builder->count[AXIS_ROW]);
  }
}
