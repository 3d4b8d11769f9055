/* The description evaluates both sides of each branch. That is safe for what is harmless, for what
   the program evaluates anyway, and for an element that it reads in some other iteration. Other
   elements need witnesses, found when the nest is entered, and other operations need guards. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/types.h"

enum { FARTHEST = 4, MOST_WITNESSES = 16, LONGEST_STEP = 64 };

static const char conditional_read[] =
    "it reads an element only under a condition; read it before the branch";

const path_set *paths_evaluating(const struct reader *reader, struct instance instance) {
  return map_find(&reader->evaluations, instance.shape, offset_tag(instance.offset));
}

static bool is_evaluated(const struct reader *reader, struct instance instance) {
  return paths_evaluating(reader, instance);
}

bool is_certain(const struct reader *reader, struct instance instance) {
  return is_evaluated(reader, instance) &&
         paths_cover(paths_evaluating(reader, instance), reader->always);
}

bool is_speculated(const struct reader *reader, struct instance instance) {
  return is_evaluated(reader, instance) && !is_certain(reader, instance);
}

static struct instance address_bits(struct reader *reader, const struct partition *partition,
                                    int64_t byte) {
  struct affine address = affine_add_constant(reader->arena, partition->address, byte);
  return symbolic_value(reader, symbolic_index(reader, gcc_type_size(), address, true));
}

static struct instance differing_bits(struct reader *reader, const struct partition *known,
                                      const struct partition *field, int64_t byte) {
  return shape_binary(reader->shapes, GCC_OP_XOR, gcc_type_size(), address_bits(reader, known, 0),
                      address_bits(reader, field, byte));
}

bool assume_readable(struct reader *reader, struct instance field) {
  enum { PAGE_BYTES = 4096, NEAR_BYTES = 1024 };
  const struct partition *partition = field.shape->partition;
  if (!partition || field.shape->axes || field.shape->pinned || gcc_flags_sanitize()) return false;
  if (is_certain(reader, field)) return true;
  FOR_EACH (each, reader->nest->partitions) {
    struct partition *known = *each;
    int64_t gap = 0;
    if (!known->ref || affine_axes(known->address) ||
        !polynomials_differ_by(known->address.base, partition->address.base, &gap) ||
        gap < -NEAR_BYTES || gap > NEAR_BYTES ||
        !is_certain(reader, shape_element(reader->shapes, known, 0, known->type, 0, false)))
      continue;
    /* What the program does not read may be misaligned, and so lie on two pages. */
    struct instance change = shape_binary(
        reader->shapes, GCC_OP_OR, gcc_type_size(), differing_bits(reader, known, partition, 0),
        differing_bits(reader, known, partition, gcc_type_bytes(partition->type) - 1));
    assume_true(reader, shape_binary(reader->shapes, GCC_OP_LESS, gcc_type_boolean(), change,
                                     shape_constant(reader->shapes, gcc_type_size(), PAGE_BYTES)));
    return true;
  }
  return false;
}

typedef bool instance_test(const struct reader *, struct instance);

/* How far from INSTANCE, along AXIS and in DIRECTION, one passes TEST; 0 if none does. */
static int distance_to(const struct reader *reader, instance_test *test, struct instance instance,
                       enum axis axis, int direction) {
  for (int distance = 1; distance <= FARTHEST && (instance.shape->axes & axis_bit(axis));
       distance++) {
    instance.offset.along[axis] += direction;
    if (test(reader, instance)) return distance;
  }
  return 0;
}

static bool lies_between(struct reader *reader, instance_test *test, struct instance element) {
  for (unsigned axis = 0; axis < reader->nest->depth; axis++) {
    int before = distance_to(reader, test, element, (enum axis)axis, -1),
        after = distance_to(reader, test, element, (enum axis)axis, 1);
    if (!before || !after) continue;
    if (before + after > reader->nest->fewest_trips[axis])
      reader->nest->fewest_trips[axis] = before + after;
    return true;
  }
  return false;
}

/* Only near the border is there no iteration that reads the element for certain. That iteration
   may itself lie in the border, so it must not depend on another assumption about the interior. */
static bool lies_beside(const struct reader *reader, struct instance element) {
  return !reader->nest->tests_columns && reader->nest->depth == 1 &&
         !element.shape->partition->writes.count &&
         (distance_to(reader, is_certain, element, AXIS_COLUMN, -1) ||
          distance_to(reader, is_certain, element, AXIS_COLUMN, 1));
}

static void leave_margin(struct reader *reader, struct instance element) {
  int before = distance_to(reader, is_certain, element, AXIS_COLUMN, -1),
      after = distance_to(reader, is_certain, element, AXIS_COLUMN, 1);
  struct affine margin = {.step[AXIS_COLUMN] = polynomial_constant(reader->arena, before ? -1 : 1)};
  if (before) margin.base = reader->nest->loops[AXIS_COLUMN].trips;
  assume_not_negative(reader,
                      affine_add_constant(reader->arena, margin, before ? -before - 1 : -after));
}

/* The conditions of the witnesses are evaluated on memory as it is before the nest. */
struct preview {
  struct map seen;
  struct map readable; /* The speculated elements that have their witnesses by then. */
};

static bool can_preview(struct reader *reader, struct preview *preview, struct instance instance) {
  const struct shape *shape = instance.shape;
  int64_t tag = offset_tag(instance.offset);
  if (map_find(&preview->seen, shape, tag)) return true;
  if (shape->pinned || (shape->operation && gcc_operation_sets_errno(shape->operation)) ||
      (is_speculated(reader, instance) && !map_find(&preview->readable, shape, tag)))
    return false;
  const struct partition *partition = shape->partition;
  if (partition && partition->writes.count &&
      offset_compare(partition->box.least, partition->box.most))
    return false;
  for (unsigned i = 0; i < shape->count; i++)
    if (!can_preview(reader, preview, instance_operand(instance, i))) return false;
  map_store(reader->arena, &preview->seen, shape, tag, preview);
  return true;
}

/* An invariant that is no floating number might be needed by the checks that come earlier. */
static bool can_have_witnesses(const struct reader *reader, const struct partition *partition) {
  int64_t step = 0;
  return polynomial_is_constant(partition->address.step[AXIS_COLUMN], &step) && step >= 0 &&
         step <= LONGEST_STEP && step % gcc_type_bytes(partition->type) == 0 &&
         (step || gcc_type_kind(partition->type) == GCC_TYPE_FLOAT ||
          map_find(&reader->accumulated, partition->ref, 0));
}

/* With ONLY_OUTERMOST, those of an element that lies between two others are done without. */
static bool find_witnesses(struct reader *reader, bool only_outermost) {
  struct nest *nest = reader->nest;
  struct preview preview = {0};
  nest->witnesses.count = 0;
  FOR_EACH (guess, reader->speculated) {
    if (guess->shape->kind != SHAPE_ELEMENT || is_certain(reader, *guess)) continue;
    if (!lies_between(reader, is_certain, *guess)) {
      if (only_outermost && lies_between(reader, is_evaluated, *guess)) continue;
      struct instance condition = paths_condition(reader, paths_evaluating(reader, *guess));
      if (nest->witnesses.count == MOST_WITNESSES ||
          !can_have_witnesses(reader, guess->shape->partition) ||
          !can_preview(reader, &preview, condition))
        return false;
      VECTOR_PUSH(nest->arena, nest->witnesses, (struct witness){*guess, condition});
    }
    map_store(reader->arena, &preview.readable, guess->shape, offset_tag(guess->offset), guess);
  }
  return true;
}

bool check_speculation(struct reader *reader) {
  reader->phase = PHASE_BODY;
  VECTOR(struct instance) beside = {0};
  bool needs_witnesses = false;
  FOR_EACH (guess, reader->speculated) {
    if (is_certain(reader, *guess)) continue;
    if (guess->shape->opcode == GCC_OP_LOAD) return reader_refuse(reader, conditional_read);
    if (guess->shape->kind != SHAPE_ELEMENT || lies_between(reader, is_certain, *guess)) continue;
    VECTOR_PUSH(reader->arena, beside, *guess);
    needs_witnesses |= !lies_beside(reader, *guess);
  }
  if (!needs_witnesses) {
    FOR_EACH (element, beside) leave_margin(reader, *element);
    return true;
  }
  /* A sanitizer would report an element that is on a good page but in no array. */
  return (!reader->speculates_early && !gcc_flags_sanitize() &&
          (find_witnesses(reader, true) || find_witnesses(reader, false))) ||
         reader_refuse(reader, conditional_read);
}
