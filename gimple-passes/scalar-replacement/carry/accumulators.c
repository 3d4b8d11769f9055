/* Reductions under rotating vectors: each lane has a total of its own until the nest ends.
   A sum that must stay in order is added to lane by lane instead. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "gimple-passes/scalar-replacement/lanes.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/vectors.h"

static struct instance next_of(const struct builder *builder, unsigned recurrence) {
  return builder->plan->groups->numbered.roots[root_of_recurrence(builder->nest, recurrence)];
}

static gcc_operation combiner(const struct builder *builder, unsigned recurrence) {
  return reduction_operation(next_of(builder, recurrence).shape);
}

void accumulators_begin(struct builder *builder) {
  unsigned count = builder->nest->recurrences.count;
  builder->accumulators = ARENA_NEW(builder->arena, unsigned, count);
  for (unsigned i = 0; i < count && !builder->plan->is_ordered; i++) {
    gcc_value start = builder->variables.items[i];
    gcc_type type = gcc_value_type(start);
    enum gcc_opcode opcode = gcc_operation_opcode(combiner(builder, i));
    /* The other operators do not mind meeting the initial value twice. */
    if (opcode == GCC_OP_ADD || opcode == GCC_OP_XOR || opcode == GCC_OP_MULTIPLY)
      start = gcc_constant(type, opcode == GCC_OP_MULTIPLY);
    builder->accumulators[i] = builder->variables.count;
    for (unsigned part = 0; part < parts_of(builder, type); part++)
      add_variable(builder, gcc_vector_splat(&builder->at, start));
  }
}

/* Lanes of 64 bits are compared in halves, which more targets can do. */
static gcc_value is_new_lane(struct builder *builder, gcc_type like, unsigned part,
                             gcc_value repeated) {
  const struct gcc_cursor *at = &builder->at;
  gcc_type type = gcc_type_bytes(like) > 4 ? gcc_type_integer(32, false) : mask_type(like);
  gcc_value first = index_add(at, repeated, -(int64_t)part * lanes_of_type(like));
  first = index_binary(at, GCC_OP_MULTIPLY, first,
                       index_constant(gcc_type_bytes(like) / gcc_type_bytes(type)));
  gcc_value bound = gcc_vector_splat(at, gcc_emit_convert(at, type, index_add(at, first, -1)));
  return gcc_vector_reinterpret(
      at, mask_type(like), lanes_binary(builder, GCC_OP_GREATER, gcc_vector_counting(type), bound));
}

static void evaluate_terms(struct builder *builder, struct instance instance) {
  const struct shape *shape = instance.shape;
  for (unsigned i = 0; shape->pinned && i < shape->count; i++)
    evaluate_terms(builder, instance_operand(instance, i));
  for (unsigned part = 0;
       !shape->pinned && varies_by_column(shape) && part < parts_of(builder, shape->type); part++)
    emit_vector(builder, instance, part);
}

static gcc_value add_lane(struct builder *builder, struct instance instance, unsigned lane) {
  const struct shape *shape = instance.shape;
  if (!shape->pinned) return emit_lane(builder, instance, lane);
  if (shape->kind == SHAPE_CARRIED) return builder->variables.items[shape->index];
  struct gcc_expression step = {shape->operation, shape->count, {NULL}};
  for (unsigned i = 0; i < shape->count; i++)
    step.operands[i] = add_lane(builder, instance_operand(instance, i), lane);
  return gcc_emit(&builder->at, &step);
}

static void accumulate_in_order(struct builder *builder, gcc_value repeated) {
  unsigned count = builder->nest->recurrences.count;
  for (unsigned i = 0; i < count; i++) evaluate_terms(builder, next_of(builder, i));
  for (unsigned lane = repeated != NULL; lane < builder->plan->lanes; lane++) {
    struct open_branch is_new = {0};
    if (repeated)
      is_new = branch_open(
          builder, emit_test(&builder->at, GCC_OP_LESS_EQUAL, repeated, index_constant(lane)));
    for (unsigned i = 0; i < count; i++) {
      gcc_value total = add_lane(builder, next_of(builder, i), lane);
      builder->variables.items[i] = total;
    }
    if (repeated) branch_close(builder, is_new);
  }
}

void accumulate(struct builder *builder, gcc_value repeated) {
  if (builder->plan->is_ordered) {
    accumulate_in_order(builder, repeated);
    return;
  }
  for (unsigned i = 0; i < builder->nest->recurrences.count; i++) {
    struct instance next = next_of(builder, i);
    for (unsigned part = 0; part < parts_of(builder, next.shape->type); part++) {
      gcc_value total = emit_vector(builder, next, part),
                *variable = &builder->variables.items[builder->accumulators[i] + part];
      *variable =
          repeated ? lanes_select(builder, is_new_lane(builder, next.shape->type, part, repeated),
                                  total, *variable)
                   : total;
    }
  }
}

gcc_value fold_lanes(struct builder *builder, gcc_operation operation, gcc_value total,
                     gcc_value vector) {
  const struct gcc_cursor *at = &builder->at;
  gcc_type type = gcc_operation_type(operation);
  enum gcc_opcode opcode = gcc_operation_opcode(operation);
  unsigned left = lanes_of_type(type);
  vector = gcc_vector_reinterpret(at, type, vector);
  /* Halving combines every lane twice over, which could raise a floating flag. */
  for (;
       left > 1 && gcc_type_kind(type) != GCC_TYPE_FLOAT && gcc_vector_slide_steps(type, left / 2);
       left /= 2)
    vector = lanes_binary(builder, opcode, vector, gcc_vector_slide(at, vector, vector, left / 2));
  gcc_value folded = gcc_emit_convert(at, type, total);
  for (unsigned lane = 0; lane < left; lane++)
    folded = gcc_emit_binary(at, opcode, type, folded, gcc_vector_lane(at, vector, lane));
  return gcc_emit_convert(at, gcc_value_type(total), folded);
}

void accumulators_finish(struct builder *builder) {
  for (unsigned i = 0; i < builder->nest->recurrences.count && !builder->plan->is_ordered; i++) {
    gcc_value *variables = builder->variables.items;
    for (unsigned part = 0; part < parts_of(builder, gcc_value_type(variables[i])); part++)
      variables[i] = fold_lanes(builder, combiner(builder, i), variables[i],
                                variables[builder->accumulators[i] + part]);
  }
}
