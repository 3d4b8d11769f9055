/* `#pragma GCC ivdep`, `omp simd` and `do concurrent` promise that no iteration reads what an
   earlier one wrote. They say nothing of other rows, of one iteration's own accesses, or of an
   element that is read first and overwritten later. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/cfg.h"
#include "plugin/gcc/structure.h"

static bool is_read_after_store(const struct reader *reader, const struct extent *extent) {
  for (unsigned i = reader->loads_before_stores; i < reader->loads.count; i++)
    FOR_EACH (partition, extent->partitions)
      if (reader->loads.items[i].shape->partition == *partition) return true;
  return false;
}

/* The promise does not cover the loop around, so nests and layers must keep their checks. And a
 * loop that may overwrite what it reads cannot be run again for errno's sake, or keep a sum in
 * order; the checks cost less than that. */
static bool gains_from_checks(const struct nest *nest) {
  gcc_loop loop = nest->loops[AXIS_COLUMN].loop, around = gcc_loop_parent(loop);
  return nest->errno_codes == (GCC_ERRNO_DOMAIN | GCC_ERRNO_RANGE) || nest->recurrences.count ||
         (gcc_loop_depth(around) && gcc_loop_first_child(around) == loop &&
          !gcc_loop_next_sibling(loop));
}

bool pragma_orders(const struct reader *reader, const struct extent *first,
                   const struct extent *second) {
  const struct nest *nest = reader->nest;
  return !gains_from_checks(nest) && gcc_loop_has_no_dependences(nest->loops[AXIS_COLUMN].loop) &&
         affine_axes(first->address) && affine_axes(second->address) &&
         first->written != second->written &&
         !is_read_after_store(reader, first->written ? second : first);
}
