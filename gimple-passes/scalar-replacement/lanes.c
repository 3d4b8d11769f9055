#include "gimple-passes/scalar-replacement/lanes.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/elements.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/vectorizer.h"
#include "plugin/gcc/vectors.h"

enum { NEAR_BYTES = 128 };

static bool is_truth(gcc_type type) { return gcc_type_kind(type) == GCC_TYPE_BOOLEAN; }
static bool is_real(gcc_type type) { return gcc_type_kind(type) == GCC_TYPE_FLOAT; }

unsigned lanes_of_type(gcc_type type) { return gcc_vector_bytes() / gcc_type_bytes(type); }

gcc_type mask_type(gcc_type like) { return gcc_type_integer(8 * gcc_type_bytes(like), false); }

bool shape_is_conversion(const struct shape *shape) {
  return shape->opcode == GCC_OP_CONVERT ||
         (shape->count && gcc_operation_function(shape->operation) == GCC_FUNCTION_CONVERSION);
}

gcc_type conversion_source(gcc_type to, const struct shape *operand) {
  gcc_type from = operand->type, word = gcc_type_integer(32, false);
  unsigned to_bits = 8 * gcc_type_bytes(to), from_bits = 8 * gcc_type_bytes(from);
  if (is_real(to)) return operand->range.known && operand->range.most <= INT32_MAX ? word : from;
  if (is_real(from)) return to_bits < 32 ? gcc_type_integer(2 * to_bits, false) : from;
  if (to_bits <= 2 * from_bits && from_bits <= 2 * to_bits) return from;
  return gcc_type_integer(to_bits > from_bits ? to_bits / 2 : 2 * to_bits,
                          gcc_type_is_unsigned(from));
}

gcc_operation lane_operation(const struct shape *shape) {
  if (gcc_operation_function(shape->operation) == GCC_FUNCTION_SQRT)
    return gcc_operation_sqrt_instruction(shape->type);
  return shape_is_arithmetic(shape) && !is_real(shape->type)
             ? gcc_operation_make(shape->opcode, gcc_type_unsigned(shape->type))
             : shape->operation;
}

bool takes_scalar(const struct shape *shape) {
  int64_t divisor = 0;
  if (shape->opcode == GCC_OP_SHIFT_LEFT || shape->opcode == GCC_OP_SHIFT_RIGHT)
    return !varies_by_column(shape->operands[1].shape);
  return (shape->opcode == GCC_OP_DIVIDE ||
          gcc_operation_function(shape->operation) == GCC_FUNCTION_REMAINDER) &&
         shape_is_integer(shape->operands[1].shape, &divisor) && divisor > 1;
}

bool product_is_native(gcc_type type) {
  return gcc_type_bytes(type) == 2 || (gcc_type_bytes(type) == 4 && gcc_vector_bytes() > 16);
}

bool partition_runs_backward(const struct partition *partition) {
  return polynomial_constant_part(partition->address.step[AXIS_COLUMN]) < 0;
}

void reversed_lanes(gcc_type type, unsigned *lanes) {
  for (unsigned i = 0; i < lanes_of_type(type); i++) lanes[i] = lanes_of_type(type) - 1 - i;
}

bool partition_goes_by_lanes(const struct partition *partition) {
  int64_t step = 0, bytes = gcc_type_bytes(partition->type);
  unsigned lanes[GCC_MAX_LANES];
  if (!polynomial_is_constant(partition->address.step[AXIS_COLUMN], &step)) return true;
  if (!gcc_vector_type(partition->type)) return step != bytes;
  if (!partition->ref)
    return !gcc_vector_can_apply(gcc_operation_make(GCC_OP_MULTIPLY, partition->type),
                                 partition->type, false);
  reversed_lanes(partition->type, lanes);
  return step != bytes && (step != -bytes || !gcc_vector_can_permute(partition->type, lanes));
}

static bool is_one_array(const struct partition *partition) {
  return partition->ref && !partition->layers.count;
}

/* Two lanes are loaded as fast one by one, and a sanitizer might object to the gaps. */
bool partition_alternates(const struct partition *partition) {
  int64_t step = 0;
  unsigned lanes[GCC_MAX_LANES];
  if (!is_one_array(partition) || !gcc_vector_type(partition->type) ||
      lanes_of_type(partition->type) == 2 || gcc_flags_sanitize() ||
      !polynomial_is_constant(partition->address.step[AXIS_COLUMN], &step) ||
      step != 2 * (int64_t)gcc_type_bytes(partition->type))
    return false;
  for (unsigned i = 0; i < lanes_of_type(partition->type); i++) lanes[i] = 2 * i;
  return gcc_vector_can_permute(partition->type, lanes);
}

/* The bytes from ELEMENT to OTHER, if they are near each other in one array. */
static bool lies_near(struct arena *arena, struct instance element, struct instance other,
                      int64_t *bytes) {
  const struct partition *from = element.shape->partition, *to = other.shape->partition;
  return polynomial_is_constant(
             polynomial_add(arena, affine_shift(arena, to->address, other.offset).base,
                            affine_shift(arena, from->address, element.offset).base, -1),
             bytes) &&
         *bytes > -NEAR_BYTES && *bytes < NEAR_BYTES && *bytes % gcc_type_bytes(from->type) == 0;
}

/* Pairs are counted from the last element that the iteration reads, where a generator would be.
   A load has one alias set, so only neighbours of that set can share it. */
struct pairing find_pairing(const struct groups *groups, struct instance element) {
  const struct partition *partition = element.shape->partition;
  struct instance last = {0};
  int64_t least = NEAR_BYTES, most = -NEAR_BYTES, bytes = 0;
  FOR_EACH (group, groups->all) {
    const struct partition *other = (*group)->shape->partition;
    if (!other || !is_one_array(other) || !gcc_refs_access_alike(other->ref, partition->ref) ||
        !affine_same_steps(other->address, partition->address))
      continue;
    FOR_EACH (offset, (*group)->offsets) {
      struct instance read = {(*group)->shape, *offset};
      if (!lies_near(groups->nest->arena, element, read, &bytes)) continue;
      if (bytes < least) least = bytes;
      if (bytes > most) last = read;
      if (bytes > most) most = bytes;
    }
  }
  if (least > 0 || most < 0 || least == most) return (struct pairing){element, .phases = {0, 1}};
  unsigned phase = least < 0 && most / gcc_type_bytes(partition->type) % 2 == 0;
  return (struct pairing){last, -most, {phase, phase}};
}

static bool can_access(const struct partition *partition) {
  if (!is_truth(partition->type)) return gcc_vector_type(partition->type);
  return partition->ref && gcc_vector_type(mask_type(partition->type)) &&
         !partition_goes_by_lanes(partition);
}

static bool can_apply(const struct shape *shape) {
  gcc_type operand = shape->operands[shape->opcode == GCC_OP_SELECT].shape->type;
  for (unsigned i = 1; i < shape->count && !takes_scalar(shape); i++)
    if (shape->operands[i].shape->type != operand) return false;
  if (!gcc_vector_type(operand) || !lane_operation(shape) ||
      (gcc_operation_sets_errno(shape->operation) &&
       !gcc_vector_can_apply(gcc_operation_make(GCC_OP_LESS, gcc_type_boolean()), operand, false)))
    return false;
  return gcc_vector_can_apply(lane_operation(shape), operand, takes_scalar(shape));
}

bool goes_by_lanes(const struct shape *shape) {
  if (shape->kind == SHAPE_ELEMENT)
    return partition_goes_by_lanes(shape->partition) && !partition_alternates(shape->partition);
  return shape->opcode == GCC_OP_CALL && !can_apply(shape);
}

static bool can_call(const struct shape *shape) {
  for (unsigned i = 0; i < shape->count; i++)
    if (varies_by_column(shape->operands[i].shape) && is_truth(shape->operands[i].shape->type))
      return false;
  return gcc_vector_type(shape->type);
}

static bool can_convert(gcc_type to, const struct shape *operand) {
  if (is_truth(operand->type))
    return is_truth(to) || gcc_vector_can_apply(gcc_operation_make(GCC_OP_SELECT, to), to, false);
  if (is_truth(to) || !gcc_vector_type(to) || !gcc_vector_type(operand->type)) return false;
  for (gcc_type from; to != operand->type; to = from) {
    from = conversion_source(to, operand);
    if (!gcc_vector_can_convert(to, from)) return false;
  }
  return true;
}

static bool has_vector_form(const struct shape *shape) {
  if (shape->kind == SHAPE_ELEMENT) return can_access(shape->partition);
  if (shape->kind != SHAPE_OPERATION) return gcc_vector_type(shape->type);
  if (shape->opcode == GCC_OP_CALL) return can_call(shape);
  if (shape_is_conversion(shape)) return can_convert(shape->type, shape->operands[0].shape);
  gcc_type operand = shape->operands[shape->opcode == GCC_OP_SELECT].shape->type;
  if (is_truth(operand))
    return shape->opcode == GCC_OP_NOT || shape->opcode == GCC_OP_SELECT ||
           (shape->opcode >= GCC_OP_AND && shape->opcode <= GCC_OP_XOR);
  if (gcc_type_kind(operand) == GCC_TYPE_INTEGER &&
      gcc_type_overflow(operand) == GCC_OVERFLOW_TRAPS)
    return false;
  return can_apply(shape);
}

/* The last vector of an update waits in registers, and would need its mask there too. */
static bool can_store(const struct nest *nest, const struct store *store) {
  const struct partition *partition = store->partition;
  if (is_truth(partition->type) || !can_access(partition)) return false;
  return !store->condition.shape ||
         (!nest->updates && !partition_goes_by_lanes(partition) &&
          !partition_runs_backward(partition) && gcc_vector_type(mask_type(partition->type)) &&
          gcc_vector_can_store_masked(partition->type));
}

/* Masks are resized between any two widths that occur. */
static bool can_resize_masks(unsigned narrowest, unsigned widest) {
  for (unsigned bytes = narrowest; bytes < widest; bytes *= 2) {
    gcc_type narrow = gcc_type_integer(8 * bytes, false),
             wide = gcc_type_integer(16 * bytes, false);
    if (!gcc_vector_can_convert(narrow, wide) || !gcc_vector_can_convert(wide, narrow))
      return false;
  }
  return true;
}

struct widths {
  unsigned narrowest, widest;
};

static void include(struct widths *widths, gcc_type type) {
  unsigned bytes = gcc_type_bytes(type);
  if (bytes < widths->narrowest) widths->narrowest = bytes;
  if (bytes > widths->widest) widths->widest = bytes;
}

const struct group *group_without_vectors(const struct groups *groups) {
  FOR_EACH (group, groups->all)
    if (varies_by_column((*group)->shape) && !has_vector_form((*group)->shape)) return *group;
  return NULL;
}

unsigned lanes_of_groups(const struct groups *groups) {
  struct widths widths = {UINT32_MAX, 0};
  bool has_masks = false;
  if (gcc_vectorizing() == GCC_VECTORIZES_NOTHING || groups->nest->is_sequential ||
      !gcc_vector_type(gcc_type_integer(32, false)) || group_without_vectors(groups))
    return 0;
  FOR_EACH (store, groups->nest->stores) {
    if (!can_store(groups->nest, store)) return 0;
    include(&widths, store->partition->type);
  }
  FOR_EACH (group, groups->all) {
    const struct shape *shape = (*group)->shape;
    if (!varies_by_column(shape)) continue;

    has_masks |= is_truth(shape->type);
    if (!is_truth(shape->type) || shape->kind == SHAPE_ELEMENT) include(&widths, shape->type);
  }
  return widths.widest && (!has_masks || can_resize_masks(widths.narrowest, widths.widest))
             ? gcc_vector_bytes() / widths.narrowest
             : 0;
}
