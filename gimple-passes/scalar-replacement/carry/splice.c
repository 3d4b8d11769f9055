/* Putting the new nest in beside the old.

   Usually it stands before the original and replaces it whole, unless a check fails.

   With a border it stands on the original's back edge instead. When the original has done the
   first border, the new loops do the interior and the original goes on after it. Everything
   happens in the program's order, which matters because nothing is known of what the border does.
 */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/structure.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/vectorizer.h"

enum { TYPICAL_ROWS = 16 };
static const double original_share = 0.25;

/* A value that is VALUE on LINK, and OTHERWISE on the other edges into its block. */
static gcc_stmt merge(gcc_type type, gcc_edge link, gcc_value value, gcc_value otherwise) {
  gcc_block block = gcc_edge_target(link);
  gcc_stmt phi = gcc_phi_create(block, type);
  for (unsigned i = 0; i < gcc_block_pred_count(block); i++)
    gcc_phi_set_argument(phi, gcc_block_pred(block, i),
                         gcc_block_pred(block, i) == link ? value : otherwise);
  return phi;
}

/* Opens a gap in LINK. The builder starts at its near side, and failures go to its far side. */
static gcc_block open_gap(struct builder *builder, gcc_edge link) {
  gcc_block near = gcc_edge_split(link), far = gcc_edge_split(gcc_block_succ(near, 0));
  gcc_block_detach(near);
  builder->failure = gcc_block_create(near, builder->loop, original_share);
  gcc_block_jump(builder->failure, far);
  move_to(builder, near);
  builder->once = builder->row = builder->at;
  return far;
}

/* The fewest trips that suit every plan of the chain. */
static void smallest_nest(const struct plan *plan, int least[AXES]) {
  for (; plan; plan = plan->otherwise) {
    raise_to(&least[AXIS_COLUMN], plan->paying_columns);
    (plan->carrier == CARRIER_SCALARS   ? scalars_smallest_nest
     : plan->carrier == CARRIER_VECTORS ? vectors_smallest_nest
                                        : buffers_smallest_nest)(plan, least);
  }
}

static void check(struct builder *builder) {
  const struct nest *nest = builder->nest;
  int least[AXES] = {nest->fewest_trips[AXIS_COLUMN], nest->fewest_trips[AXIS_ROW]};
  if (nest->short_columns) {
    int longer[AXES] = {0};
    smallest_nest(builder->plan->otherwise, longer);
    raise_to(&least[AXIS_ROW], longer[AXIS_ROW]);
    vectors_smallest_nest(builder->plan, least);
  } else {
    smallest_nest(builder->plan, least);
  }
  emit_checks(builder, least);
}

static void adopt(struct builder *builder, struct plan *plan) {
  builder->plan = plan;
  builder->nest = plan->nest;
  gcc_vector_halve(plan->nest->short_columns);
  map_clear(&builder->splats);
  builder->places = ARENA_NEW(builder->arena, struct carrier_place, plan->candidates.count);
  builder->reads_kept = builder->is_vector = builder->may_overflow = false;
}

static void carry(struct builder *builder, const struct limits *limits) {
  if (builder->plan->carrier == CARRIER_SCALARS)
    carry_scalars(builder);
  else if (builder->plan->carrier == CARRIER_VECTORS)
    carry_vectors(builder, limits->stack_bytes);
  else
    carry_buffers(builder, limits->stack_bytes);
}

/* Whether the nest is of a size for the builder's plan; NULL if any size is. */
static gcc_value suits_size(struct builder *builder, const struct limits *limits) {
  const struct plan *plan = builder->plan;
  const struct gcc_cursor *at = &builder->at;
  if (plan->nest->stacked_axis) return resumption_fits(builder, limits->stack_bytes);
  if (plan->nest->short_columns && plan->otherwise)
    return emit_test(at, GCC_OP_LESS, builder->trips, index_constant(2 * (int64_t)plan->lanes));
  if (!plan->paying_cells) return NULL;
  gcc_value columns = builder->count[AXIS_COLUMN],
            cells = index_binary(at, GCC_OP_MULTIPLY, builder->count[AXIS_ROW], columns),
            is_small = emit_test(at, GCC_OP_LESS_EQUAL, cells, index_constant(plan->paying_cells));
  if (plan->carrier != CARRIER_VECTORS) return is_small;
  gcc_value one_tile = index_constant(widest_strip(plan, limits->stack_bytes));
  return emit_test(at, GCC_OP_OR, is_small, emit_test(at, GCC_OP_LESS_EQUAL, columns, one_tile));
}

/* Runs the first plan of the chain that suits the size, and returns whether that is PLAN. */
static gcc_value carry_first(struct builder *builder, struct plan *plan,
                             const struct limits *limits) {
  adopt(builder, plan);
  gcc_value suits = suits_size(builder, limits);
  if (!suits || !plan->otherwise) {
    if (suits) require_within(builder, suits);
    carry(builder, limits);
    return suits;
  }
  struct open_branch branch = branch_open(builder, suits);
  carry(builder, limits);
  branch_close(builder, branch);
  branch =
      branch_open(builder, gcc_emit_unary(&builder->at, GCC_OP_NOT, gcc_type_boolean(), suits));
  if (plan->nest->short_columns) {
    int least[AXES] = {0};
    gcc_vector_halve(false);
    smallest_nest(plan->otherwise, least);
    require_within(builder, emit_test(&builder->at, GCC_OP_GREATER_EQUAL, builder->trips,
                                      index_constant(least[AXIS_COLUMN])));
  }
  carry_first(builder, plan->otherwise, limits);
  branch_close(builder, branch);
  adopt(builder, plan);
  return suits;
}

/* The recurrences must be among the variables already. */
static void compute(struct builder *builder, const struct limits *limits) {
  errno_begin(builder);
  gcc_value suited = carry_first(builder, builder->plan, limits);
  gcc_vector_halve(false);
  errno_finish(builder);
  if (builder->nest->stacked_axis) allow_resumption(builder, suited);
  FOR_EACH (store, builder->nest->final_stores) {
    builder->reads_kept = false;
    begin_row(builder, index_constant(0), index_constant(0));
    emit_store(builder, store, emit_instance(builder, store->value),
               store->condition.shape ? emit_instance(builder, store->condition) : NULL);
  }
}

/* They touch nothing that the columns do, so they can all come afterwards. */
static void emit_row_stores(struct builder *builder) {
  struct open_loop rows = loop_open(builder, index_constant(0), TYPICAL_ROWS);
  builder->reads_kept = false;
  begin_row(builder, rows.counter, index_constant(0));
  FOR_EACH (store, builder->nest->row_stores)
    emit_store(builder, store, emit_instance(builder, store->value), NULL);
  loop_close(builder, rows, index_add(&builder->at, rows.counter, 1), builder->count[AXIS_ROW]);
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
    gcc_stmt phi = merge(gcc_value_type(name), link, values[i], name);
    gcc_name_replace_outside(name, original, gcc_stmt_result(phi), phi);
    map_store(builder->arena, &joined, name, 0, phi);
  }
  FOR_EACH (name, nest->names)
    if (!map_find(&joined, *name, 0)) gcc_name_replace_outside(*name, original, NULL, NULL);
}

/* A function's address passes for a void pointer, but its phis could not take one. */
static void add_recurrence(struct builder *builder, const struct recurrence *recurrence,
                           gcc_value initial) {
  gcc_type type = recurrence->current.shape->type;
  struct gcc_expression conversion = {gcc_operation_make(GCC_OP_CONVERT, type), 1, {initial}};
  add_variable(builder,
               gcc_value_type(initial) == type ? initial : gcc_emit(&builder->at, &conversion));
}

static void replace_whole(struct builder *builder, const struct limits *limits) {
  const struct nest *nest = builder->nest;
  const struct counted_loop *outermost = nest_outermost(nest);
  gcc_block join = gcc_edge_split(outermost->exit);
  builder->loop = gcc_loop_parent(outermost->loop);
  open_gap(builder, outermost->entry);
  builder->first_trip = index_constant(0);
  check(builder);
  FOR_EACH (recurrence, nest->recurrences)
    add_recurrence(builder, recurrence, emit_instance(builder, recurrence->initial));
  compute(builder, limits);
  if (nest->row_stores.count) emit_row_stores(builder);
  join_results(builder, join);
  if (nest->versions == 1) gcc_loop_scale_frequency(outermost->loop, original_share);
}

static gcc_value next_value(gcc_stmt phi, gcc_edge back) {
  return gcc_phi_argument(phi, gcc_edge_pred_index(back));
}

/* Makes VALUE the next value of PHI where BACK is reached by LINK. */
static void hand_back(gcc_stmt phi, gcc_edge back, gcc_edge link, gcc_value value) {
  gcc_stmt merged = merge(gcc_value_type(gcc_stmt_result(phi)), link, value, next_value(phi, back));
  gcc_phi_set_argument(phi, back, gcc_stmt_result(merged));
}

static gcc_value skip_ahead(struct builder *builder, const struct induction *induction,
                            gcc_value next) {
  const struct gcc_cursor *at = &builder->at;
  gcc_type type = gcc_value_type(next);
  gcc_value distance =
      index_binary(at, GCC_OP_MULTIPLY, builder->trips, emit_polynomial(builder, induction->step));
  if (gcc_type_kind(type) == GCC_TYPE_POINTER)
    return gcc_emit_binary(at, GCC_OP_POINTER_ADD, type, next, distance);
  gcc_type wrapping = gcc_type_unsigned(type);
  distance = gcc_emit_convert(at, wrapping, distance);
  return gcc_emit_convert(
      at, type,
      gcc_emit_binary(at, GCC_OP_ADD, wrapping, gcc_emit_convert(at, wrapping, next), distance));
}

/* The width of the first border, as far as it is constant. */
static int64_t first_border(const struct nest *nest) {
  int64_t width = 1, base = 0;
  FOR_EACH (assumption, nest->assumptions) {
    int64_t step = polynomial_constant_part(assumption->index.step[AXIS_COLUMN]);
    if (assumption->kind == ASSUME_INTERIOR && step > 0 &&
        polynomial_is_constant(assumption->index.base, &base) && base > INT16_MIN && base < 0 &&
        (step - 1 - base) / step > width)
      width = (step - 1 - base) / step;
  }
  return width;
}

static void replace_interior(struct builder *builder, const struct limits *limits) {
  const struct nest *nest = builder->nest;
  const struct counted_loop *loop = &nest->loops[AXIS_COLUMN];
  const struct gcc_cursor *at = &builder->at;
  builder->loop = loop->loop;
  gcc_block latch = open_gap(builder, loop->back);
  gcc_edge back = gcc_block_succ(latch, 0);
  gcc_value zero = index_constant(0), border = index_constant(first_border(nest));
  gcc_stmt done = merge(gcc_type_size(), back, zero, zero),
           due = merge(gcc_type_size(), back, border, border);
  gcc_value now = builder->first_trip = index_add(at, gcc_stmt_result(done), 1);
  require_rarely(builder, emit_test(at, GCC_OP_EQUAL, now, gcc_stmt_result(due)));
  check(builder);

  /* If the border turns out to be wider, come back when it is done. */
  gcc_block early = gcc_block_create(at->block, builder->loop, original_share),
            start = gcc_block_create(at->block, builder->loop, 1);
  gcc_block_branch(at->block, emit_test(at, GCC_OP_EQUAL, builder->first_trip, now), start, early,
                   1 - original_share);
  gcc_edge postponed = gcc_block_jump(early, latch);
  move_to(builder, start);
  builder->once = builder->at;
  FOR_EACH (recurrence, nest->recurrences)
    add_recurrence(builder, recurrence,
                   recurrence->phi ? next_value(recurrence->phi, back)
                                   : emit_instance(builder, recurrence->initial));
  compute(builder, limits);

  FOR_EACH (induction, loop->inductions)
    add_variable(builder, skip_ahead(builder, induction, next_value(induction->phi, back)));
  gcc_edge finished = gcc_block_jump(at->block, latch);
  const gcc_value *skipped =
                      builder->variables.items + builder->variables.count - loop->inductions.count,
                  *carried = builder->variables.items;
  FOR_EACH (induction, loop->inductions) hand_back(induction->phi, back, finished, *skipped++);
  FOR_EACH (recurrence, nest->recurrences)
    if (recurrence->phi) hand_back(recurrence->phi, back, finished, *carried++);
  gcc_phi_set_argument(done, back, now);
  gcc_phi_set_argument(due, back, gcc_stmt_result(due));
  hand_back(due, back, postponed, builder->first_trip);
}

void carry_out(struct plan *plan, const struct limits *limits) {
  struct builder builder = {plan->nest->arena, plan->nest, .plan = plan};
  (plan->nest->has_border ? replace_interior : replace_whole)(&builder, limits);
}
