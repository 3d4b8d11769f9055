/* Turning instances into vector statements. One iteration does the plan's number of lanes, so a
   value of a wide type is in several parts. They are made one at a time, which spares registers. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "gimple-passes/scalar-replacement/lanes.h"
#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/vectors.h"

/* One vector of the value of INSTANCE, as that TYPE. */
struct piece {
  struct instance instance;
  gcc_type type;
  unsigned part;
  bool in_blocks; /* Its lanes are in the order that pairs.c leaves. */
};

enum { DEEPEST_BLOCKS = 10 };

static gcc_value emit_piece(struct builder *builder, struct piece piece);

unsigned parts_of(const struct builder *builder, gcc_type type) {
  return builder->plan->lanes / lanes_of_type(type);
}

gcc_value lanes_binary(struct builder *builder, enum gcc_opcode opcode, gcc_value left,
                       gcc_value right) {
  gcc_type type =
      opcode >= GCC_OP_LESS ? gcc_type_boolean() : gcc_type_element(gcc_value_type(left));
  return gcc_vector_apply(
      &builder->at, &(struct gcc_expression){gcc_operation_make(opcode, type), 2, {left, right}});
}

gcc_value lanes_select(struct builder *builder, gcc_value mask, gcc_value if_true,
                       gcc_value if_false) {
  gcc_operation select =
      gcc_operation_make(GCC_OP_SELECT, gcc_type_element(gcc_value_type(if_true)));
  return gcc_vector_apply(&builder->at,
                          &(struct gcc_expression){select, 3, {mask, if_true, if_false}});
}

gcc_value lanes_constant(struct builder *builder, gcc_type type, int64_t number) {
  return gcc_vector_splat(&builder->at, gcc_constant(type, number));
}

static gcc_value emit_splat(struct builder *builder, struct piece piece) {
  const struct gcc_cursor *at = cursor_for(builder, piece.instance.shape->axes);
  gcc_value scalar = emit_instance(builder, piece.instance);
  if (gcc_type_kind(piece.instance.shape->type) == GCC_TYPE_BOOLEAN)
    scalar = emit_select(at, scalar, gcc_constant(piece.type, -1), gcc_constant(piece.type, 0));
  return gcc_vector_splat(at, scalar);
}

static gcc_value reverse(struct builder *builder, gcc_value vector) {
  unsigned lanes[GCC_MAX_LANES];
  reversed_lanes(gcc_type_element(gcc_value_type(vector)), lanes);
  return gcc_vector_permute(&builder->at, vector, vector, lanes);
}

/* Of the lowest address among the lanes of one part. */
static gcc_value part_pointer(struct builder *builder, const struct partition *partition,
                              struct piece piece, int64_t *bytes) {
  unsigned lanes = lanes_of_type(piece.type);
  piece.instance.offset.along[AXIS_COLUMN] +=
      (int)(piece.part * lanes + (partition_runs_backward(partition) ? lanes - 1 : 0));
  return element_pointer(builder, partition, piece.instance.offset, bytes);
}

static gcc_value emit_load(struct builder *builder, struct piece piece, gcc_type stored) {
  const struct partition *partition = piece.instance.shape->partition;
  int64_t bytes = 0;
  gcc_value pointer = part_pointer(builder, partition, piece, &bytes);
  gcc_value loaded =
      gcc_vector_load(&builder->at, piece.type, stored, partition->ref, pointer, bytes);
  return partition_runs_backward(partition) ? reverse(builder, loaded) : loaded;
}

void emit_vector_store(struct builder *builder, const struct store *store, unsigned part,
                       gcc_value vector) {
  const struct partition *partition = store->partition;
  struct piece piece = {{NULL, store->offset}, partition->type, .part = part};
  if (partition_goes_by_lanes(partition)) {
    struct store one = *store;
    one.offset.along[AXIS_COLUMN] += (int)(part * lanes_of_type(piece.type));
    for (unsigned lane = 0; lane < lanes_of_type(piece.type);
         lane++, one.offset.along[AXIS_COLUMN]++)
      emit_store(builder, &one, gcc_vector_lane(&builder->at, vector, lane), NULL);
    return;
  }
  int64_t bytes = 0;
  gcc_value pointer = part_pointer(builder, partition, piece, &bytes);
  struct instance condition =
      builder->plan->groups->numbered
          .roots[root_of_condition((unsigned)(store - builder->nest->stores.items))];
  if (condition.shape)
    gcc_vector_store_masked(
        &builder->at, partition->ref, pointer, bytes, vector,
        emit_piece(builder, (struct piece){condition, mask_type(piece.type), .part = part}));
  else
    gcc_vector_store(&builder->at, partition->ref, pointer, bytes,
                     partition_runs_backward(partition) ? reverse(builder, vector) : vector);
}

static gcc_value emit_indices(struct builder *builder, struct piece piece) {
  const struct gcc_cursor *at = &builder->at;
  gcc_type type = gcc_type_unsigned(piece.type);
  struct polynomial step = piece.instance.shape->partition->address.step[AXIS_COLUMN];
  piece.instance.offset.along[AXIS_COLUMN] += (int)(piece.part * lanes_of_type(type));
  gcc_value first = gcc_emit_convert(at, type, emit_generator(builder, piece.instance));
  gcc_value steps = lanes_binary(builder, GCC_OP_MULTIPLY, gcc_vector_counting(type),
                                 lanes_constant(builder, type, polynomial_constant_part(step)));
  return gcc_vector_reinterpret(
      at, piece.type, lanes_binary(builder, GCC_OP_ADD, gcc_vector_splat(at, first), steps));
}

/* PIECE from the same value as the type FROM, one step away. */
static gcc_value emit_step(struct builder *builder, struct piece piece, gcc_type from) {
  unsigned to_bytes = gcc_type_bytes(piece.type), from_bytes = gcc_type_bytes(from);
  struct piece source = {piece.instance, from, piece.part * from_bytes / to_bytes, piece.in_blocks};
  gcc_value first = emit_piece(builder, source), second = NULL;
  if (to_bytes < from_bytes) {
    source.part++;
    second = emit_piece(builder, source);
  }
  return gcc_vector_convert(&builder->at, piece.type, first, second, piece.part % 2);
}

static gcc_value emit_converted(struct builder *builder, struct piece piece) {
  const struct shape *shape = piece.instance.shape;
  bool extends = gcc_type_kind(piece.type) == gcc_type_kind(shape->type) &&
                 gcc_type_bytes(piece.type) > gcc_type_bytes(shape->type);
  if (extends && shape->partition && shape->partition->ref && !kept_in_use(builder, shape) &&
      !partition_goes_by_lanes(shape->partition) && gcc_vector_can_load(piece.type, shape->type))
    return emit_load(builder, piece, shape->type);
  return emit_step(builder, piece, conversion_source(piece.type, shape));
}

static gcc_value emit_operand(struct builder *builder, struct piece piece, unsigned index,
                              gcc_type type) {
  return emit_piece(builder, (struct piece){instance_operand(piece.instance, index), type,
                                            piece.part, piece.in_blocks});
}

/* GCC would turn the product into shifts and sums, which end sooner but take more issue slots. */
static gcc_value hidden_factor(struct builder *builder, const struct shape *shape) {
  const struct shape *factor = shape->operands[1].shape;
  int64_t number = 0;
  if (shape->opcode != GCC_OP_MULTIPLY || !shape_is_integer(factor, &number) ||
      !(number & (number - 1)) || !product_is_native(shape->type))
    return NULL;
  gcc_value hidden = map_find(&builder->splats, factor->value, 0);
  if (!hidden) hidden = gcc_vector_opaque(&builder->once, factor->value);
  map_store(builder->arena, &builder->splats, factor->value, 0, hidden);
  return hidden;
}

static gcc_value emit_lanewise(struct builder *builder, struct piece piece) {
  const struct shape *shape = piece.instance.shape;
  struct gcc_expression expression = {lane_operation(shape), shape->count, {NULL}};
  gcc_type working = gcc_operation_type(expression.operation);
  for (unsigned i = 0; i < shape->count; i++) {
    gcc_type type = shape->operands[i].shape->type;
    if (gcc_type_kind(type) == GCC_TYPE_BOOLEAN) type = mask_type(piece.type);
    expression.operands[i] = i && takes_scalar(shape)
                                 ? emit_instance(builder, instance_operand(piece.instance, i))
                                 : emit_operand(builder, piece, i, type);
    if (i && hidden_factor(builder, shape)) expression.operands[i] = hidden_factor(builder, shape);
    if (working != shape->type)
      expression.operands[i] =
          gcc_vector_reinterpret(&builder->at, working, expression.operands[i]);
  }
  if (gcc_operation_sets_errno(shape->operation))
    errno_vector_root(builder, expression.operands[0]);
  return gcc_vector_reinterpret(&builder->at, piece.type,
                                gcc_vector_apply(&builder->at, &expression));
}

static gcc_value emit_logic(struct builder *builder, struct piece piece) {
  const struct shape *shape = piece.instance.shape;
  gcc_value operands[3] = {NULL, lanes_constant(builder, piece.type, -1)};
  for (unsigned i = 0; i < shape->count; i++)
    operands[i] = emit_operand(builder, piece, i, piece.type);
  if (shape->opcode == GCC_OP_CONVERT) return operands[0];
  if (shape->opcode == GCC_OP_SELECT)
    return lanes_select(builder, operands[0], operands[1], operands[2]);
  return lanes_binary(builder, shape->opcode == GCC_OP_NOT ? GCC_OP_XOR : shape->opcode,
                      operands[0], operands[1]);
}

static gcc_value emit_mask(struct builder *builder, struct piece piece) {
  const struct shape *shape = piece.instance.shape;
  gcc_type source = shape->count ? shape->operands[0].shape->type : shape->type;
  if (shape->count && gcc_type_kind(source) == GCC_TYPE_BOOLEAN) return emit_logic(builder, piece);
  unsigned bits = gcc_type_precision(piece.type), own = 8 * gcc_type_bytes(source);
  if (bits != own)
    return emit_step(builder, piece, gcc_type_integer(bits < own ? 2 * bits : bits / 2, false));
  return shape->count
             ? emit_lanewise(builder, piece)
             : lanes_binary(builder, GCC_OP_NOT_EQUAL, emit_load(builder, piece, piece.type),
                            lanes_constant(builder, piece.type, 0));
}

gcc_value emit_lane(struct builder *builder, struct instance instance, unsigned lane) {
  if (!varies_by_column(instance.shape)) return emit_instance(builder, instance);
  unsigned lanes = lanes_of_type(instance.shape->type);
  return gcc_vector_lane(&builder->at, emit_vector(builder, instance, lane / lanes), lane % lanes);
}

static gcc_value emit_one_lane(struct builder *builder, struct instance instance, unsigned lane) {
  const struct shape *shape = instance.shape;
  if (shape->kind == SHAPE_ELEMENT)
    return emit_generator(builder, instance_shift(instance, (struct offset){{(int)lane}}));
  struct gcc_expression call = {shape->operation, shape->count, {NULL}};
  for (unsigned i = 0; i < shape->count; i++)
    call.operands[i] = emit_lane(builder, instance_operand(instance, i), lane);
  return gcc_operation_sets_errno(shape->operation) ? errno_call(builder, &call)
                                                    : gcc_emit(&builder->at, &call);
}

static gcc_value emit_by_lanes(struct builder *builder, struct piece piece) {
  gcc_value lanes[GCC_MAX_LANES];
  unsigned count = lanes_of_type(piece.type);
  for (unsigned i = 0; i < count; i++)
    lanes[i] = emit_one_lane(builder, piece.instance, piece.part * count + i);
  return gcc_vector_build(&builder->at, lanes);
}

static gcc_value emit_own_type(struct builder *builder, struct piece piece) {
  const struct shape *shape = piece.instance.shape;
  if (!piece.in_blocks && goes_in_blocks(builder, shape, shape->type, DEEPEST_BLOCKS)) {
    piece.in_blocks = true;
    return mend_blocks(builder, emit_piece(builder, piece));
  }
  if (shape->partition && partition_alternates(shape->partition))
    return emit_alternate_load(builder, piece.instance, piece.part);
  if (goes_by_lanes(shape)) return emit_by_lanes(builder, piece);
  if (shape->partition)
    return shape->partition->ref ? emit_load(builder, piece, shape->type)
                                 : emit_indices(builder, piece);
  if (!shape_is_conversion(shape)) return emit_lanewise(builder, piece);
  if (gcc_type_kind(shape->operands[0].shape->type) != GCC_TYPE_BOOLEAN)
    return emit_operand(builder, piece, 0, shape->type);
  int64_t truth = gcc_type_is_unsigned(shape->operands[0].shape->type) ? 1 : -1;
  return lanes_select(builder, emit_operand(builder, piece, 0, mask_type(shape->type)),
                      lanes_constant(builder, shape->type, truth),
                      lanes_constant(builder, shape->type, 0));
}

gcc_value emit_vector_generator(struct builder *builder, struct instance instance, unsigned part) {
  return emit_own_type(builder, (struct piece){instance, instance.shape->type, .part = part});
}

static gcc_value make_piece(struct builder *builder, struct piece piece) {
  const struct shape *shape = piece.instance.shape;
  if (!varies_by_column(shape)) return emit_splat(builder, piece);
  if (gcc_type_kind(shape->type) == GCC_TYPE_BOOLEAN) return emit_mask(builder, piece);
  if (piece.type != shape->type) return emit_converted(builder, piece);
  if (shape->kind == SHAPE_CARRIED)
    return builder->variables.items[builder->accumulators[shape->index] + piece.part];
  const struct kept *kept = kept_in_use(builder, shape);
  return kept && !piece.in_blocks ? read_vectors(builder, kept, piece.instance.offset, piece.part)
                                  : emit_own_type(builder, piece);
}

/* The pieces of an instance hang from a key of its own, which the caches forget in time. */
static gcc_value emit_piece(struct builder *builder, struct piece piece) {
  const struct shape *shape = piece.instance.shape;
  struct map *cache = shape->axes ? cache_for(builder, shape->axes) : &builder->splats;
  struct map *pieces = map_find(cache, &shape->operands, offset_tag(piece.instance.offset));
  if (!pieces) {
    pieces = ARENA_NEW(builder->arena, struct map, 1);
    map_store(builder->arena, cache, &shape->operands, offset_tag(piece.instance.offset), pieces);
  }
  unsigned part = varies_by_column(shape) ? 2 * piece.part + piece.in_blocks : 0;
  gcc_value vector = map_find(pieces, piece.type, part);
  if (!vector) vector = make_piece(builder, piece);
  map_store(builder->arena, pieces, piece.type, part, vector);
  return vector;
}

gcc_value emit_vector(struct builder *builder, struct instance instance, unsigned part) {
  return emit_piece(builder, (struct piece){instance, instance.shape->type, .part = part});
}
