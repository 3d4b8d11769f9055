/* The carriers that keep loops vectorizable. Each kept group has a buffer on the stack, filled by
   one plain loop and read by later ones.

   Strips:  for each row, for each strip of columns: the stages.
   Rows:    for each strip of columns, for each row: the stages. A buffer is then a ring of rows,
   and the loop over rows starts early to fill it.

   A stage evaluates a group exactly where the program does, unless it is widened: near the first
   and last rows it leaves out the corners that no iteration uses. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "plugin/gcc/pointers.h"

#include "plugin/gcc/vectorizer.h"

enum { TYPICAL_COLUMNS = 16, TYPICAL_ROWS = 16 };

static int halo(const struct stage *stage) { return stage->last - stage->first; }

static int warm_up_rows(const struct stage *stage) {
  return stage->kept.count ? box_span(stage->kept.items[0]->group->box, AXIS_ROW) : 0;
}

/* With fewer, the offsets of a group would leave gaps, or a vector loop would have nothing to do.
 */
void buffers_smallest_nest(const struct plan *plan, int least[AXES]) {
  FOR_EACH (stage, plan->stages) {
    raise_to(&least[AXIS_COLUMN], (int)stage_lanes(*stage));
    raise_to(&least[AXIS_COLUMN], halo(*stage));
    raise_to(&least[AXIS_ROW], warm_up_rows(*stage));
    if ((*stage)->is_widened) widening_smallest_nest(plan, least);
  }
}

gcc_value read_buffer(struct builder *builder, const struct kept *kept, struct offset offset) {
  int64_t bytes = 0;
  gcc_value pointer = buffer_pointer(builder, kept, offset, &bytes);
  return gcc_emit_load(&builder->at, kept->group->shape->type, NULL, pointer, bytes);
}

static void write_buffer(struct builder *builder, const struct kept *kept, gcc_value value) {
  int64_t bytes = 0;
  gcc_value pointer = buffer_pointer(builder, kept, kept->generator, &bytes);
  gcc_emit_store(&builder->at, NULL, pointer, bytes, value);
}

static void emit_loop(struct builder *builder, const struct stage *stage, gcc_value row,
                      gcc_value first, gcc_value count, double trips) {
  note_buffer_rows(builder);
  begin_row(builder, row, first);
  struct open_loop loop = loop_open(builder, index_constant(0), trips);
  begin_columns(builder, loop.counter);
  gcc_value *values = ARENA_NEW(builder->arena, gcc_value, stage->kept.count);
  for (unsigned i = 0; i < stage->kept.count; i++)
    values[i] = emit_generator(builder, (struct instance){stage->kept.items[i]->group->shape,
                                                          stage->kept.items[i]->generator});
  for (unsigned i = 0; i < stage->kept.count; i++)
    write_buffer(builder, stage->kept.items[i], values[i]);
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
  turn_rings(builder);
  loop_close(builder, rows, index_add(at, rows.counter, 1), builder->count[AXIS_ROW]);
}

static void emit_strip(struct builder *builder, gcc_value width) {
  FOR_EACH (stage, builder->plan->stages) emit_stage(builder, *stage, builder->time, width);
}

void carry_buffers(struct builder *builder, unsigned stack_bytes) {
  struct layout layout = lay_out_buffers(builder, stack_bytes);
  builder->reads_kept = true;
  builder->time = index_constant(0);
  if (builder->plan->carrier == CARRIER_ROWS || builder->nest->depth == 1) {
    for_each_strip(builder, layout, builder->nest->depth == 1 ? emit_strip : emit_tile);
    return;
  }
  struct open_loop rows = loop_open(builder, builder->time, TYPICAL_ROWS);
  builder->time = rows.counter;
  for_each_strip(builder, layout, emit_strip);
  loop_close(builder, rows, index_add(&builder->at, rows.counter, 1), builder->count[AXIS_ROW]);
}
