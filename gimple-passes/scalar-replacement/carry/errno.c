/* Keeping the final value of errno.

   The new nest makes the same calls on the same arguments, fewer times and in another order. While
   they can leave only one code, that changes nothing. If they can leave two, the order matters only
   after a domain error, whose result is a NaN: the new nest watches for one, and then lets the
   original do everything again. A square root in a vector loop is the bare instruction, and a
   negative argument is made up for by one call at the end. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/vectors.h"

static bool order_matters(const struct nest *nest) {
  return nest->errno_codes == (GCC_ERRNO_DOMAIN | GCC_ERRNO_RANGE);
}

const char *errno_obstacle(const struct nest *nest) {
  bool can_repeat = !nest->updates && !nest->has_invariant_errno_call;
  return order_matters(nest) && !can_repeat
             ? "its calls may set errno in two ways, and their order must stay; use -fno-math-errno"
             : NULL;
}

static const struct shape *find_call(const struct builder *builder, bool only_sqrt) {
  FOR_EACH (group, builder->plan->groups->all) {
    const struct shape *shape = (*group)->shape;
    if (shape->operation && gcc_operation_sets_errno(shape->operation) &&
        (!only_sqrt || gcc_operation_function(shape->operation) == GCC_FUNCTION_SQRT))
      return shape;
  }
  return NULL;
}

void errno_begin(struct builder *builder) {
  const struct shape *call = find_call(builder, !order_matters(builder->nest));
  builder->suspicion = -1;
  if (!call) return;
  /* As wide as the data, so as not to add lanes. */
  gcc_type type = gcc_type_integer(gcc_type_bytes(call->type) == 4 ? 32 : 64, false);
  builder->suspicion = (int)add_variable(builder, gcc_constant(type, 0));
}

static gcc_value test(struct builder *builder, gcc_operation comparison, gcc_value left,
                      gcc_value right) {
  return gcc_emit(&builder->at, &(struct gcc_expression){comparison, 2, {left, right}});
}

static void suspect(struct builder *builder, gcc_value condition) {
  gcc_value *suspicion = &builder->variables.items[builder->suspicion];
  gcc_type type = gcc_value_type(*suspicion);
  gcc_value bits =
      emit_select(&builder->at, condition, gcc_constant(type, -1), gcc_constant(type, 0));
  *suspicion = gcc_emit_binary(&builder->at, GCC_OP_OR, type, *suspicion, bits);
}

/* The square root of a NaN raises no flag, but comparing one with zero would. */
static bool must_hide_nans(gcc_type type) {
  return gcc_flags_may_trap() && gcc_type_honors_nans(type);
}

static gcc_value is_negative(struct builder *builder, gcc_type type, gcc_value argument) {
  const struct gcc_cursor *at = &builder->at;
  gcc_value zero = gcc_constant(type, 0);
  if (must_hide_nans(type))
    argument = emit_select(at, emit_test(at, GCC_OP_EQUAL, argument, argument), argument, zero);
  return emit_test(at, GCC_OP_LESS, argument, zero);
}

gcc_value errno_call(struct builder *builder, const struct gcc_expression *call) {
  gcc_type type = gcc_operation_type(call->operation);
  gcc_value argument = call->operands[0];
  if (gcc_operation_function(call->operation) == GCC_FUNCTION_SQRT &&
      (builder->is_vector || order_matters(builder->nest))) {
    gcc_operation instruction = gcc_operation_sqrt_instruction(type);
    suspect(builder, is_negative(builder, type, argument));
    return gcc_emit(&builder->at, &(struct gcc_expression){
                                      instruction ? instruction : call->operation, 1, {argument}});
  }
  gcc_value result = gcc_emit(&builder->at, call);
  if (!order_matters(builder->nest) ||
      !(gcc_operation_errno_codes(call->operation) & GCC_ERRNO_DOMAIN))
    return result;
  /* A NaN that went in is no error. */
  gcc_value went_in =
      test(builder, gcc_operation_unordered(), argument, call->operands[call->count - 1]);
  gcc_value came_out = test(builder, gcc_operation_unordered(), result, result);
  suspect(builder, emit_test(&builder->at, GCC_OP_XOR, went_in, came_out));
  return result;
}

void errno_begin_vectors(struct builder *builder) {
  if (builder->suspicion >= 0)
    builder->vector_suspicion =
        add_variable(builder, lanes_constant(builder, gcc_type_integer(32, false), 0));
}

void errno_finish_vectors(struct builder *builder) {
  if (builder->suspicion < 0) return;
  gcc_type word = gcc_type_integer(32, false);
  gcc_value lanes = fold_lanes(builder, gcc_operation_make(GCC_OP_OR, word), gcc_constant(word, 0),
                               builder->variables.items[builder->vector_suspicion]);
  suspect(builder, emit_test(&builder->at, GCC_OP_NOT_EQUAL, lanes, gcc_constant(word, 0)));
}

void errno_vector_root(struct builder *builder, gcc_value argument) {
  gcc_type type = gcc_type_element(gcc_value_type(argument));
  gcc_value zero = lanes_constant(builder, type, 0);
  if (must_hide_nans(type))
    argument = lanes_select(builder, lanes_binary(builder, GCC_OP_EQUAL, argument, argument),
                            argument, zero);
  gcc_value negative = gcc_vector_reinterpret(&builder->at, gcc_type_integer(32, false),
                                              lanes_binary(builder, GCC_OP_LESS, argument, zero));
  gcc_value *suspicion = &builder->variables.items[builder->vector_suspicion];
  *suspicion = lanes_binary(builder, GCC_OP_OR, *suspicion, negative);
}

void errno_finish(struct builder *builder) {
  if (builder->suspicion < 0) return;
  gcc_value suspicion = builder->variables.items[builder->suspicion];
  gcc_value none = gcc_constant(gcc_value_type(suspicion), 0);
  if (order_matters(builder->nest)) {
    require(builder, emit_test(&builder->at, GCC_OP_EQUAL, suspicion, none));
    return;
  }
  const struct shape *root = find_call(builder, true);
  struct open_branch branch =
      branch_open(builder, emit_test(&builder->at, GCC_OP_NOT_EQUAL, suspicion, none));
  gcc_emit(&builder->at,
           &(struct gcc_expression){root->operation, 1, {gcc_constant(root->type, -1)}});
  branch_close(builder, branch);
}
