/* Reductions into memory, as in `*norm += r * r`. A first reading of the nest finds the places. In
   the second each is a recurrence, which is loaded before the new loops and stored after them. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/types.h"

bool find_accumulators(const struct reader *reader, struct map *refs) {
  bool found = false;
  FOR_EACH (store, reader->nest->stores) {
    const struct partition *partition = store->partition;
    if (affine_axes(partition->address) || !partition->reads.count) continue;
    map_store(reader->arena, refs, partition->ref, 0, refs);
    found = true;
  }
  return found;
}

struct instance value_on_arrival(struct reader *reader, struct instance element) {
  struct partition *partition = element.shape->partition;
  if (element.shape->axes || !map_find(&reader->accumulated, partition->ref, 0)) return element;
  if (reader->phase < PHASE_COLUMNS)
    reader_refuse(reader, "the rows look at a running total; accumulate in a local variable");
  FOR_EACH (known, reader->accumulators)
    if (known->initial.shape == element.shape) return known->current;
  struct instance current =
      shape_carried(reader->shapes, partition, reader->carried_phis + reader->accumulators.count,
                    partition->type, (1U << AXES) - 1);
  VECTOR_PUSH(reader->arena, reader->accumulators,
              (struct recurrence){NULL, element, current, current});
  return current;
}

/* The program may never have stored there, and then neither may the new nest. */
static struct instance has_changed(struct reader *reader, const struct recurrence *accumulator) {
  gcc_type type = accumulator->current.shape->type;
  if (gcc_type_honors_nans(type) || gcc_type_honors_signed_zeros(type))
    reader_refuse(reader, "it updates one place under a condition; accumulate in a local variable");
  return shape_binary(reader->shapes, GCC_OP_NOT_EQUAL, gcc_type_boolean(), accumulator->current,
                      accumulator->initial);
}

void record_accumulators(struct reader *reader) {
  struct nest *nest = reader->nest;
  nest->final_stores.count = 0;
  FOR_EACH (accumulator, reader->accumulators) {
    unsigned kept = 0;
    FOR_EACH (store, reader->stores) {
      if (store->partition != accumulator->initial.shape->partition) {
        reader->stores.items[kept++] = *store;
        continue;
      }
      bool always = paths_cover(&store->paths, reader->always);
      accumulator->next = choose_between(reader, paths_condition(reader, &store->paths),
                                         store->value, accumulator->current);
      VECTOR_PUSH(nest->arena, nest->final_stores,
                  (struct store){store->partition, store->offset, accumulator->current,
                                 always ? (struct instance){0} : has_changed(reader, accumulator)});
    }
    reader->stores.count = kept;
    VECTOR_PUSH(nest->arena, nest->recurrences, *accumulator);
  }
}
