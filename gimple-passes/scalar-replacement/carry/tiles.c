/* Buffers on the stack, and cutting the columns into strips that fit them. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "plugin/gcc/pointers.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/variables.h"

enum {
  MOST_LANES = 64,
  /* Strips stay about this short, so that memory is fetched while other stages compute. */
  STRIP_COLUMNS = 320,
  STRIP_BYTES = 4096,
  TYPICAL_STRIPS = 2
};

static unsigned all_bytes(const struct plan *plan, unsigned columns) {
  unsigned bytes = 0;
  FOR_EACH (kept, plan->kept) bytes += buffer_bytes(*kept, columns);
  return bytes + CACHE_LINE;
}

gcc_value reserve_buffers(struct builder *builder, unsigned bytes) {
  const struct gcc_cursor *at = &builder->at;
  gcc_value start =
      index_add(at, gcc_emit_pointer_bits(at, gcc_stack_reserve(bytes)), CACHE_LINE - 1);
  return index_binary(at, GCC_OP_AND, start, index_constant(-CACHE_LINE));
}

unsigned widest_strip(const struct plan *plan, unsigned stack_bytes) {
  unsigned widest = NARROWEST_STRIP; /* The planner has left room for this. */
  while (all_bytes(plan, widest + MOST_LANES) <= stack_bytes &&
         (plan->carrier != CARRIER_STRIPS || widest < STRIP_COLUMNS ||
          all_bytes(plan, widest) < STRIP_BYTES))
    widest += MOST_LANES;
  return widest;
}

struct layout lay_out_buffers(struct builder *builder, unsigned stack_bytes) {
  const struct plan *plan = builder->plan;
  int64_t trips = 0;
  if (!plan_has_buffers(plan)) return (struct layout){0};
  struct layout layout = {.widest = widest_strip(plan, stack_bytes)};
  layout.strip = layout.widest - MOST_LANES;
  if (polynomial_is_constant(builder->nest->loops[AXIS_COLUMN].trips, &trips) && trips > 0 &&
      trips < layout.widest / builder->nest->channels)
    layout.widest = layout.strip = (unsigned)trips * builder->nest->channels;

  const struct gcc_cursor *at = &builder->at;
  gcc_value start = reserve_buffers(builder, all_bytes(plan, layout.widest));
  int64_t used = 0;
  FOR_EACH (kept, plan->kept) {
    place_of(builder, *kept)->variable = builder->variables.count;
    for (unsigned row = 0; (*kept)->has_buffer && row < kept_rows(*kept); row++) {
      add_variable(builder, index_add(at, start, used + buffer_margin(*kept)));
      used += buffer_bytes(*kept, layout.widest) / kept_rows(*kept);
    }
  }
  return layout;
}

void for_each_strip(struct builder *builder, struct layout layout,
                    void (*emit)(struct builder *builder, gcc_value width)) {
  const struct gcc_cursor *at = &builder->at;
  gcc_value count = builder->count[AXIS_COLUMN];
  builder->strip = builder->start[AXIS_COLUMN];
  if (!layout.widest) {
    emit(builder, count);
    return;
  }
  struct open_loop strips = loop_open(builder, index_constant(0), TYPICAL_STRIPS);
  gcc_value left = index_binary(at, GCC_OP_SUBTRACT, count, strips.counter);
  gcc_value width =
      emit_select(at, emit_test(at, GCC_OP_LESS_EQUAL, left, index_constant(layout.widest)), left,
                  index_constant(layout.strip));
  builder->strip = index_binary(at, GCC_OP_ADD, builder->strip, strips.counter);
  emit(builder, width);
  loop_close(builder, strips, index_binary(at, GCC_OP_ADD, strips.counter, width), count);
}

void note_buffer_rows(struct builder *builder) {
  builder->rows = ARENA_NEW(builder->arena, gcc_value, builder->variables.count);
  for (unsigned i = 0; i < builder->variables.count; i++)
    builder->rows[i] = builder->variables.items[i];
}

gcc_value buffer_pointer(struct builder *builder, const struct kept *kept, struct offset offset,
                         int64_t *bytes) {
  struct offset distance = offset_subtract(offset, kept->generator);
  int64_t size = gcc_type_bytes(kept->group->shape->type);
  gcc_value row = builder->rows[place_of(builder, kept)->variable +
                                (unsigned)-distance.along[kept->axis]],
            moved = map_find(&builder->by_column, row, 0);
  *bytes = distance.along[AXIS_COLUMN] * size;
  if (moved) return moved;
  const struct gcc_cursor *at = &builder->row;
  gcc_value skipped =
      index_binary(at, GCC_OP_SUBTRACT, builder->position[AXIS_COLUMN], builder->strip);
  gcc_value start = index_binary(at, GCC_OP_ADD, row,
                                 index_binary(at, GCC_OP_MULTIPLY, skipped, index_constant(size)));
  moved = advance(builder, gcc_emit_convert(at, gcc_type_pointer(), start), index_constant(size));
  map_store(builder->arena, &builder->by_column, row, 0, moved);
  return moved;
}

void turn_rings(struct builder *builder) {
  FOR_EACH (kept, builder->plan->kept) {
    if (kept_is_resumed(builder->plan, *kept)) advance_ring(builder, *kept);
    if (!(*kept)->has_buffer || kept_is_resumed(builder->plan, *kept)) continue;
    gcc_value *rows = &builder->variables.items[place_of(builder, *kept)->variable],
              oldest = rows[kept_rows(*kept) - 1];
    for (unsigned age = kept_rows(*kept) - 1; age > 0; age--) rows[age] = rows[age - 1];
    rows[0] = oldest;
  }
}
