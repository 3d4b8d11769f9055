/* Putting the new nest in beside the old.

       checks --- one fails ---> original nest ---> join
         |                            ^               ^
       new nest --- with a border ----+               |
         +---------- otherwise -----------------------+

   With a border, the original loop then jumps over the columns that the new nest has done. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "gimple-passes/scalar-replacement/nest/reader.h"
#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/structure.h"
#include "plugin/gcc/types.h"

static const double original_share = 0.25;

/* A value that is VALUE on LINK, and OTHERWISE on the other edge into its block. */
static gcc_stmt merge(gcc_edge link, gcc_value value, gcc_value otherwise) {
  gcc_block block = gcc_edge_target(link);
  gcc_stmt phi = gcc_phi_create(block, gcc_value_type(otherwise));
  gcc_phi_set_argument(phi, link, value);
  gcc_phi_set_argument(phi, gcc_block_pred(block, 1 - gcc_edge_pred_index(link)), otherwise);
  return phi;
}

static void join_results(struct builder *builder, gcc_block join) {
  const struct nest *nest = builder->nest;
  gcc_loop original = nest_outermost(nest)->loop;
  gcc_value *values = ARENA_NEW(builder->arena, gcc_value, nest->results.count);
  struct map joined = {0};
  for (unsigned i = 0; i < nest->results.count; i++) {
    const struct result *result = &nest->results.items[i];
    gcc_value value = result->recurrence < 0 ? emit_instance(builder, result->value)
                                             : builder->variables.items[result->recurrence];
    values[i] = gcc_emit_convert(&builder->at, gcc_value_type(result->name), value);
  }
  gcc_edge link = gcc_block_jump(builder->at.block, join);
  for (unsigned i = 0; i < nest->results.count; i++) {
    gcc_value name = nest->results.items[i].name;
    gcc_stmt phi = merge(link, values[i], name);
    gcc_name_replace_outside(name, original, gcc_stmt_result(phi), phi);
    map_store(builder->arena, &joined, name, 0, phi);
  }
  FOR_EACH (name, nest->names)
    if (!map_find(&joined, *name, 0)) gcc_name_replace_outside(*name, original, NULL, NULL);
}

struct counter {
  gcc_stmt phi;
  struct gcc_cursor latch;
  gcc_edge back;
  gcc_value next;
};

/* Adds STEPS steps to what the phi of an induction variable gets along the back edge. */
static void skip_ahead(struct builder *builder, const struct counter *column,
                       const struct induction *induction, gcc_value steps) {
  const struct gcc_cursor *at = &column->latch;
  gcc_value next = gcc_phi_argument(induction->phi, gcc_edge_pred_index(column->back));
  gcc_type type = gcc_value_type(next);
  gcc_value distance =
      index_binary(at, GCC_OP_MULTIPLY, steps, emit_polynomial(builder, induction->step));
  bool is_pointer = gcc_type_kind(type) == GCC_TYPE_POINTER;
  gcc_type wrapping = is_pointer ? type : gcc_type_unsigned(type);
  next = gcc_emit_convert(at, wrapping, next);
  if (!is_pointer) distance = gcc_emit_convert(at, wrapping, distance);
  next =
      gcc_emit_binary(at, is_pointer ? GCC_OP_POINTER_ADD : GCC_OP_ADD, wrapping, next, distance);
  gcc_phi_set_argument(induction->phi, column->back, gcc_emit_convert(at, type, next));
}

static struct counter add_counter(gcc_loop loop) {
  struct counted_loop edges;
  loop_find_edges(loop, &edges);
  struct counter counter = {.latch = gcc_cursor_on_edge(edges.back)};
  counter.back = gcc_block_succ(counter.latch.block, 0);
  counter.phi = merge(counter.back, index_constant(0), index_constant(0));
  counter.next = index_add(&counter.latch, gcc_stmt_result(counter.phi), 1);
  gcc_phi_set_argument(counter.phi, counter.back, counter.next);
  return counter;
}

static void leave_border(struct builder *builder, gcc_block original) {
  const struct nest *nest = builder->nest;
  gcc_edge link = gcc_block_jump(builder->at.block, original);
  gcc_value start[AXES] = {NULL}, count[AXES] = {NULL}, zero = index_constant(0);
  for (unsigned axis = 0; axis < nest->depth; axis++) {
    start[axis] = gcc_stmt_result(merge(link, builder->start[axis], zero));
    count[axis] = gcc_stmt_result(merge(link, builder->count[axis], zero));
  }
  struct counter column = add_counter(nest->loops[AXIS_COLUMN].loop);
  const struct gcc_cursor *at = &column.latch;
  gcc_value width = count[AXIS_COLUMN];
  if (nest->depth > 1) {
    gcc_value row = gcc_stmt_result(add_counter(nest->loops[AXIS_ROW].loop).phi);
    row = index_binary(at, GCC_OP_SUBTRACT, row, start[AXIS_ROW]);
    width = emit_select(at, emit_test(at, GCC_OP_LESS, row, count[AXIS_ROW]), width, zero);
  }
  gcc_value steps =
      emit_select(at, emit_test(at, GCC_OP_EQUAL, column.next, start[AXIS_COLUMN]), width, zero);
  FOR_EACH (induction, nest->loops[AXIS_COLUMN].inductions)
    skip_ahead(builder, &column, induction, steps);
}

void carry_out(struct plan *plan, const struct limits *limits) {
  struct nest *nest = plan->nest;
  const struct counted_loop *outermost = nest_outermost(nest);
  struct builder builder = {nest->arena, nest, plan, .loop = gcc_loop_parent(outermost->loop)};
  gcc_block join = nest->has_border ? NULL : gcc_edge_split(outermost->exit);
  gcc_block checks = gcc_edge_split(outermost->entry),
            original = gcc_edge_split(gcc_block_succ(checks, 0));
  gcc_block_detach(checks);
  builder.failure = gcc_block_create(checks, builder.loop, original_share);
  gcc_block_jump(builder.failure, original);
  move_to(&builder, checks);
  builder.once = builder.row = builder.at;

  int least[AXES] = {1, 1};
  if (plan->carrier == CARRIER_SCALARS)
    least[AXIS_COLUMN] = scalars_shortest_row(plan);
  else
    buffers_smallest_nest(plan, least);
  emit_checks(&builder, least, plan->carrier == CARRIER_ROWS || nest->has_border);

  FOR_EACH (recurrence, nest->recurrences) {
    gcc_value initial = emit_instance(&builder, recurrence->initial);
    add_variable(&builder, gcc_emit_convert(&builder.at, recurrence->current.shape->type, initial));
  }
  errno_begin(&builder);
  if (plan->carrier == CARRIER_SCALARS)
    carry_scalars(&builder);
  else
    carry_buffers(&builder, limits->stack_bytes);
  errno_finish(&builder);

  if (nest->has_border) {
    leave_border(&builder, original);
  } else {
    join_results(&builder, join);
    gcc_loop_scale_frequency(outermost->loop, original_share);
  }
}
