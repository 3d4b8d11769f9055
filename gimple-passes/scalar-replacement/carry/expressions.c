/* Turning instances back into statements, each at the outermost place where it holds still. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "gimple-passes/scalar-replacement/layers.h"
#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/elements.h"
#include "plugin/gcc/pointers.h"
#include "plugin/gcc/scopes.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

/* This may be the only mention of a local array that is left, and GCC may merge it with another. */
static gcc_value emit_base(struct builder *builder, gcc_value pointer) {
  gcc_value bits = gcc_emit_pointer_bits(&builder->once, pointer);
  if (gcc_value_definition(bits)) gcc_stmt_protect_locals(gcc_value_definition(bits));
  return bits;
}

static gcc_value emit_symbol(struct builder *builder, unsigned id) {
  const struct shape *shape = builder->nest->shapes->by_id.items[id];
  gcc_value bits = map_find(&builder->invariants, shape, 1);
  if (bits) return bits;
  gcc_value value = emit_instance(builder, (struct instance){.shape = shape});
  bits = gcc_type_kind(shape->type) == GCC_TYPE_POINTER
             ? emit_base(builder, value)
             : gcc_emit_convert(&builder->once, gcc_type_size(), value);
  map_store(builder->arena, &builder->invariants, shape, 1, bits);
  return bits;
}

gcc_value emit_polynomial(struct builder *builder, struct polynomial polynomial) {
  gcc_value sum = index_constant(0);
  for (unsigned i = 0; i < polynomial.count; i++) {
    const struct monomial *monomial = &polynomial.monomials[i];
    gcc_value product = index_constant(1);
    for (unsigned k = 0; k < MAX_DEGREE && monomial->symbols[k]; k++)
      product = index_binary(&builder->once, GCC_OP_MULTIPLY, product,
                             emit_symbol(builder, monomial->symbols[k]));
    product = index_binary(&builder->once, GCC_OP_MULTIPLY, product,
                           index_constant(monomial->coefficient));
    sum = index_binary(&builder->once, GCC_OP_ADD, sum, product);
  }
  return sum;
}

gcc_value emit_affine(struct builder *builder, const struct gcc_cursor *at, struct affine index,
                      const gcc_value position[AXES]) {
  gcc_value sum = emit_polynomial(builder, index.base);
  for (unsigned axis = AXES; axis-- > 0;) {
    if (!index.step[axis].count) continue;
    gcc_value step = emit_polynomial(builder, index.step[axis]);
    sum =
        index_binary(at, GCC_OP_ADD, sum, index_binary(at, GCC_OP_MULTIPLY, position[axis], step));
  }
  return sum;
}

const struct gcc_cursor *cursor_for(const struct builder *builder, unsigned axes) {
  return !axes ? &builder->once : axes & axis_bit(AXIS_COLUMN) ? &builder->at : &builder->row;
}

struct map *cache_for(struct builder *builder, unsigned axes) {
  return !axes                          ? &builder->invariants
         : axes & axis_bit(AXIS_COLUMN) ? &builder->by_column
                                        : &builder->by_row;
}

gcc_value advance(struct builder *builder, gcc_value start, gcc_value step) {
  if (!builder->column) return start;
  gcc_value bytes = index_binary(&builder->at, GCC_OP_MULTIPLY, builder->column, step);
  return gcc_emit_binary(&builder->at, GCC_OP_POINTER_ADD, gcc_type_pointer(), start, bytes);
}

/* Addresses are worked out as integers, so that GCC draws no conclusion from one outside its array.
 */
gcc_value element_pointer(struct builder *builder, const struct partition *partition,
                          struct offset offset, int64_t *bytes) {
  if (partition->layers.count) {
    struct instance element = element_unstacked(partition, offset);
    partition = element.shape->partition;
    offset = element.offset;
  }
  unsigned axes = affine_axes(partition->address), row_axes = axes ? axis_bit(AXIS_ROW) : 0;
  if (polynomial_is_constant(partition->address.step[AXIS_COLUMN], bytes)) {
    *bytes = (int64_t)((uint64_t)*bytes * (uint64_t)offset.along[AXIS_COLUMN]);
    offset.along[AXIS_COLUMN] = 0;
  } else {
    *bytes = 0;
  }
  int64_t tag = offset_tag(offset);
  gcc_value start = map_find(cache_for(builder, row_axes), partition, tag);
  if (!start) {
    const struct gcc_cursor *at = cursor_for(builder, row_axes);
    start = emit_affine(builder, at, affine_shift(builder->arena, partition->address, offset),
                        builder->position);
    start = gcc_emit_convert(at, gcc_type_pointer(), start);
    map_store(builder->arena, cache_for(builder, row_axes), partition, tag, start);
  }
  if (!(axes & axis_bit(AXIS_COLUMN))) return start;
  gcc_value moved = map_find(&builder->by_column, partition, tag);
  if (!moved)
    moved = advance(builder, start, emit_polynomial(builder, partition->address.step[AXIS_COLUMN]));
  map_store(builder->arena, &builder->by_column, partition, tag, moved);
  return moved;
}

static gcc_value emit_index(struct builder *builder, struct instance instance) {
  const struct partition *partition = instance.shape->partition;
  unsigned axes = instance.shape->axes;
  const struct gcc_cursor *at = cursor_for(builder, axes),
                          *before = axes ? &builder->row : &builder->once;
  gcc_type type = gcc_type_unsigned(partition->type);
  gcc_value index = emit_affine(builder, before,
                                affine_shift(builder->arena, partition->address, instance.offset),
                                builder->position);
  index = gcc_emit_convert(before, type, index);
  if (builder->column && varies_by_column(instance.shape)) {
    gcc_value step = gcc_emit_convert(
        before, type, emit_polynomial(builder, partition->address.step[AXIS_COLUMN]));
    gcc_value steps = gcc_emit_binary(at, GCC_OP_MULTIPLY, type,
                                      gcc_emit_convert(at, type, builder->column), step);
    index = gcc_emit_binary(at, GCC_OP_ADD, type, index, steps);
  }
  return gcc_emit_convert(at, partition->type, index);
}

static gcc_value emit_element(struct builder *builder, struct instance instance) {
  const struct partition *partition = instance.shape->partition;
  if (!partition->ref) return emit_index(builder, instance);
  int64_t bytes = 0;
  gcc_value pointer = element_pointer(builder, partition, instance.offset, &bytes);
  const struct gcc_cursor *at = cursor_for(builder, instance.shape->axes);
  if (gcc_type_kind(partition->type) != GCC_TYPE_BOOLEAN || !builder->nest->speculates)
    return gcc_emit_load(at, partition->type, partition->ref, pointer, bytes);
  /* A truth that the program does not read may hold any bits, which GCC's logic would let through.
   */
  gcc_type raw = gcc_type_integer(8 * gcc_type_bytes(partition->type), true);
  return gcc_emit_binary(at, GCC_OP_NOT_EQUAL, partition->type,
                         gcc_emit_load(at, raw, partition->ref, pointer, bytes),
                         gcc_constant(raw, 0));
}

/* Where the program might not compute it, signed arithmetic must be allowed to wrap. */
static bool must_wrap(const struct builder *builder, const struct shape *shape) {
  if (!shape_is_arithmetic(shape) || gcc_type_kind(shape->type) != GCC_TYPE_INTEGER ||
      gcc_type_overflow(shape->type) != GCC_OVERFLOW_UNDEFINED)
    return false;
  struct range whole = range_of_type(shape->type);
  bool is_bounded =
      whole.known && (shape->range.least > whole.least || shape->range.most < whole.most);
  return !is_bounded &&
         (builder->may_overflow || builder->nest->speculates || !varies_by_column(shape));
}

static gcc_value emit_operation(struct builder *builder, struct instance instance) {
  const struct shape *shape = instance.shape;
  const struct gcc_cursor *at = cursor_for(builder, shape->axes);
  /* Checks, results and the stores beside the columns have not been numbered. */
  if (needs_quietening(shape))
    return emit_instance(builder,
                         quieten_comparisons(builder->nest->shapes, &(struct map){0}, instance));
  struct gcc_expression expression = {shape->operation, shape->count, {NULL}};
  for (unsigned i = 0; i < shape->count; i++)
    expression.operands[i] = emit_instance(builder, instance_operand(instance, i));
  /* A choice between a function's address and a void pointer may have the type of either. */
  for (unsigned i = 1; shape->opcode == GCC_OP_SELECT && i < shape->count; i++)
    expression.operands[i] = gcc_emit_convert(at, shape->type, expression.operands[i]);
  if (gcc_operation_sets_errno(shape->operation) && varies_by_column(shape))
    return errno_call(builder, &expression);
  /* GCC would merge the sine and cosine of one name into a call that has no vector form. */
  if (builder->is_vector && varies_by_column(shape) &&
      gcc_operation_function(shape->operation) == GCC_FUNCTION_COS)
    expression.operands[0] =
        gcc_emit(at, &(struct gcc_expression){
                         gcc_operation_parentheses(shape->type), 1, {expression.operands[0]}});
  if (!must_wrap(builder, shape)) return gcc_emit(at, &expression);
  gcc_type wrapping = gcc_type_unsigned(shape->type);
  expression.operation = gcc_operation_make(shape->opcode, wrapping);
  for (unsigned i = 0; i < shape->count; i++)
    expression.operands[i] = gcc_emit_convert(at, wrapping, expression.operands[i]);
  return gcc_emit_convert(at, shape->type, gcc_emit(at, &expression));
}

gcc_value emit_generator(struct builder *builder, struct instance instance) {
  return instance.shape->kind == SHAPE_ELEMENT ? emit_element(builder, instance)
                                               : emit_operation(builder, instance);
}

gcc_value emit_instance(struct builder *builder, struct instance instance) {
  const struct shape *shape = instance.shape;
  if (shape->kind == SHAPE_VALUE) return shape->value;
  if (shape->kind == SHAPE_CARRIED) return builder->variables.items[shape->index];
  gcc_value value = map_find(cache_for(builder, shape->axes), shape, offset_tag(instance.offset));
  if (value) return value;
  const struct kept *kept = kept_in_use(builder, shape);
  if (!kept)
    value = emit_generator(builder, instance);
  else if (builder->plan->carrier == CARRIER_SCALARS)
    value = read_scalar(builder, kept, instance.offset);
  else
    value = read_buffer(builder, kept, instance.offset);
  map_store(builder->arena, cache_for(builder, shape->axes), shape, offset_tag(instance.offset),
            value);
  return value;
}

void begin_row(struct builder *builder, gcc_value row, gcc_value column) {
  builder->row = builder->at;
  builder->position[AXIS_ROW] = row;
  builder->position[AXIS_COLUMN] = column;
  map_clear(&builder->by_row);
  begin_columns(builder, NULL);
}

void begin_columns(struct builder *builder, gcc_value counter) {
  builder->column = counter;
  map_clear(&builder->by_column);
}

void emit_store(struct builder *builder, const struct store *store, gcc_value value,
                gcc_value condition) {
  int64_t bytes = 0;
  gcc_value pointer = element_pointer(builder, store->partition, store->offset, &bytes);
  struct open_branch branch = condition ? branch_open(builder, condition) : (struct open_branch){0};
  gcc_emit_store(&builder->at, store->partition->ref, pointer, bytes, value);
  if (condition) branch_close(builder, branch);
}

/* Every load comes before every store: the shapes speak of memory as the iteration found it. */
void emit_roots(struct builder *builder) {
  const struct nest *nest = builder->nest;
  const struct instance *roots = builder->plan->groups->numbered.roots;
  gcc_value *values = ARENA_NEW(builder->arena, gcc_value, nest_root_count(nest));
  for (unsigned i = 0; i < nest_root_count(nest); i++)
    if (roots[i].shape) values[i] = emit_instance(builder, roots[i]);
  for (unsigned i = 0; i < nest->stores.count; i++)
    emit_store(builder, &nest->stores.items[i], values[root_of_value(i)],
               values[root_of_condition(i)]);
  for (unsigned i = 0; i < nest->recurrences.count; i++)
    builder->variables.items[i] = values[root_of_recurrence(nest, i)];
}
