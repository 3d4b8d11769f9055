/* `#pragma GCC ivdep`, `omp simd` and `do concurrent` promise that no iteration reads what an
   earlier one wrote. They say nothing of other rows, of one iteration's own accesses, or of an
   element that is read first and overwritten later. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/structure.h"

static bool is_read_after_store(const struct reader *reader, const struct extent *extent) {
  for (unsigned i = reader->loads_before_stores; i < reader->loads.count; i++)
    FOR_EACH (partition, extent->partitions)
      if (reader->loads.items[i].shape->partition == *partition) return true;
  return false;
}

bool pragma_orders(const struct reader *reader, const struct extent *first,
                   const struct extent *second) {
  const struct nest *nest = reader->nest;
  return nest->depth == 1 && gcc_loop_has_no_dependences(nest->loops[AXIS_COLUMN].loop) &&
         affine_axes(first->address) && affine_axes(second->address) &&
         first->written != second->written &&
         !is_read_after_store(reader, first->written ? second : first);
}
