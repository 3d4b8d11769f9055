/* The description evaluates both sides of each branch. That is safe for what is harmless, for what
   the program evaluates anyway, and for an element that it reads in some other iteration. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

enum { FARTHEST = 4 };

static const char conditional_read[] =
    "it reads an element only under a condition; read it before the branch";

static bool is_certain(const struct reader *reader, struct instance instance) {
  const path_set *paths =
      map_find(&reader->evaluations, instance.shape, offset_tag(instance.offset));
  return paths && paths_cover(paths, reader->always);
}

/* How far from INSTANCE, along AXIS and in DIRECTION, there is a certain one; 0 if there is none.
 */
static int certain_distance(const struct reader *reader, struct instance instance, enum axis axis,
                            int direction) {
  for (int distance = 1; distance <= FARTHEST && (instance.shape->axes & axis_bit(axis));
       distance++) {
    instance.offset.along[axis] += direction;
    if (is_certain(reader, instance)) return distance;
  }
  return 0;
}

static bool lies_between(struct reader *reader, struct instance element) {
  for (unsigned axis = 0; axis < reader->nest->depth; axis++) {
    int before = certain_distance(reader, element, (enum axis)axis, -1),
        after = certain_distance(reader, element, (enum axis)axis, 1);
    if (!before || !after) continue;
    if (before + after > reader->nest->fewest_trips[axis])
      reader->nest->fewest_trips[axis] = before + after;
    return true;
  }
  return false;
}

/* Only near the border is there no iteration that reads the element for certain. That iteration
   may itself lie in the border, so it must not depend on another assumption about the interior. */
static bool lies_beside(struct reader *reader, struct instance element) {
  int before = certain_distance(reader, element, AXIS_COLUMN, -1),
      after = certain_distance(reader, element, AXIS_COLUMN, 1);
  if (!before && !after) return false;
  struct affine margin = {.step[AXIS_COLUMN] = polynomial_constant(reader->arena, before ? -1 : 1)};
  if (before) margin.base = reader->nest->loops[AXIS_COLUMN].trips;
  assume_not_negative(reader,
                      affine_add_constant(reader->arena, margin, before ? -before - 1 : -after));
  return true;
}

bool check_speculation(struct reader *reader) {
  bool may_add_border = !reader->nest->tests_columns && reader->nest->depth == 1;
  reader->phase = PHASE_BODY;
  FOR_EACH (guess, reader->speculated) {
    if (is_certain(reader, *guess)) continue;
    if (guess->shape->opcode == GCC_OP_LOAD) return reader_refuse(reader, conditional_read);
    if (guess->shape->kind != SHAPE_ELEMENT)
      return reader_refuse(reader, "an operation under a condition may trap; compute it before the "
                                   "branch, or use -fno-trapping-math");
    if (guess->shape->partition->writes.count ||
        !(lies_between(reader, *guess) || (may_add_border && lies_beside(reader, *guess))))
      return reader_refuse(reader, conditional_read);
  }
  return true;
}
