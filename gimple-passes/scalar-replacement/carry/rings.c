/* The rows that rotating vectors keep. The loop over a row leaves in the ring the columns that it
   reads of its own newest row. What older rows need beyond those is evaluated apart, and so are the
   rows before the first; always where the program itself evaluates the group. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "gimple-passes/scalar-replacement/lanes.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/vectors.h"

enum { TYPICAL_VECTORS = 16 };

static gcc_value ring_pointer(struct builder *builder, const struct kept *kept,
                              struct offset offset, unsigned part, int64_t *bytes) {
  gcc_type type = kept->group->shape->type;
  offset.along[AXIS_COLUMN] += (int)(part * lanes_of_type(type));
  return buffer_pointer(builder, kept, offset, bytes);
}

gcc_value ring_load(struct builder *builder, const struct kept *kept, struct offset offset,
                    unsigned part) {
  gcc_type type = kept->group->shape->type;
  int64_t bytes = 0;
  gcc_value pointer = ring_pointer(builder, kept, offset, part, &bytes);
  return gcc_vector_load(&builder->at, type, type, NULL, pointer, bytes);
}

void ring_store(struct builder *builder, const struct kept *kept, struct offset offset,
                unsigned part, gcc_value vector) {
  int64_t bytes = 0;
  gcc_value pointer = ring_pointer(builder, kept, offset, part, &bytes);
  gcc_vector_store(&builder->at, NULL, pointer, bytes, vector);
}

/* One iteration's worth of the group at OFFSET, from nothing that is kept. */
static void evaluate(struct builder *builder, const struct kept *kept, int row, int column) {
  struct instance instance = {kept->group->shape, kept->generator};
  instance.offset.along[AXIS_COLUMN] = column;
  instance.offset.along[kept->axis] = row;
  builder->reads_kept = false;
  for (unsigned part = 0; part < parts_of(builder, instance.shape->type); part++)
    ring_store(builder, kept, instance.offset, part, emit_vector(builder, instance, part));
}

static void warm_up(struct builder *builder, const struct kept *kept, int row, gcc_value position,
                    gcc_value width) {
  const struct gcc_cursor *at = &builder->at;
  int64_t lanes = builder->plan->lanes;
  /* No later entry is sure to come. */
  struct box wanted = kept_columns(
      kept, kept_is_resumed(builder->plan, kept) ? row : kept->reads.least.along[kept->axis], row);
  gcc_value count = index_add(at, width, box_span(wanted, AXIS_COLUMN)),
            last = index_add(at, count, -lanes),
            end = index_binary(at, GCC_OP_AND, index_add(at, count, lanes - 1),
                               index_constant(-lanes));
  begin_row(builder, position, builder->strip);
  struct open_loop loop = loop_open(builder, index_constant(0), TYPICAL_VECTORS);
  begin_columns(builder, index_extreme(at, GCC_OP_MIN, loop.counter, last));
  evaluate(builder, kept, row, wanted.least.along[AXIS_COLUMN]);
  loop_close(builder, loop, index_add(at, loop.counter, lanes), end);
}

static void warm_up_ring(struct builder *builder, const struct kept *kept, gcc_value position,
                         gcc_value width) {
  for (int row = kept->reads.least.along[kept->axis]; row < kept->generator.along[kept->axis];
       row++)
    warm_up(builder, kept, row, position, width);
}

void rings_warm_up(struct builder *builder, gcc_value width) {
  gcc_value start = builder->start[AXIS_ROW];
  FOR_EACH (kept, builder->plan->kept)
    if (kept_serves_all_rows(builder->plan, *kept))
      warm_up(builder, *kept, 0, start, width);
    else if (!kept_is_resumed(builder->plan, *kept))
      warm_up_ring(builder, *kept, start, width);
}

static void mend(struct builder *builder, const struct kept *kept, bool at_end) {
  int bottom = kept->generator.along[kept->axis], lanes = (int)builder->plan->lanes;
  for (int row = kept->reads.least.along[kept->axis]; row < bottom; row++) {
    struct box wanted = kept_columns(kept, row, row),
               held = kept_inherits(builder->plan, kept, row);
    for (int column = wanted.least.along[AXIS_COLUMN];
         !at_end && column < held.least.along[AXIS_COLUMN]; column += lanes)
      evaluate(builder, kept, row, column);
    for (int column = wanted.most.along[AXIS_COLUMN];
         at_end && column > held.most.along[AXIS_COLUMN]; column -= lanes)
      evaluate(builder, kept, row, column);
  }
}

void rings_mend(struct builder *builder, gcc_value row, gcc_value width) {
  const struct gcc_cursor *at = &builder->at;
  gcc_value last = index_binary(at, GCC_OP_ADD, builder->strip,
                                index_add(at, width, -(int64_t)builder->plan->lanes));
  if (builder->nest->stacked_axis) {
    struct open_branch afresh = branch_open(builder, builder->starts_afresh);
    FOR_EACH (kept, builder->plan->kept)
      if (kept_is_resumed(builder->plan, *kept)) warm_up_ring(builder, *kept, row, width);
    branch_close(builder, afresh);
  }
  for (unsigned at_end = 0; at_end < 2; at_end++) {
    begin_row(builder, row, at_end ? last : builder->strip);
    FOR_EACH (kept, builder->plan->kept) mend(builder, *kept, at_end);
  }
}
