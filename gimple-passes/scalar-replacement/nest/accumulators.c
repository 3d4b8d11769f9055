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

/* The program may never have stored there, and then neither may the new nest. A NaN, or a zero of
   the other sign, would hide that from a comparison; then one more recurrence keeps track. */
static struct instance has_stored(struct reader *reader, const struct recurrence *accumulator,
                                  struct instance stores) {
  struct shapes *shapes = reader->shapes;
  gcc_type type = accumulator->current.shape->type;
  struct recurrence tracker = *accumulator;
  if (gcc_type_honors_nans(type) || gcc_type_honors_signed_zeros(type)) {
    type = gcc_type_integer(gcc_type_bytes(type) == 4 ? 32 : 64, true);
    tracker.initial = shape_constant(shapes, type, 0);
    tracker.current =
        shape_carried(shapes, accumulator->initial.shape,
                      reader->carried_phis + reader->accumulators.count, type, (1U << AXES) - 1);
    tracker.next = shape_binary(
        shapes, GCC_OP_OR, type, tracker.current,
        shape_select(shapes, stores, shape_constant(shapes, type, 1), tracker.initial));
    VECTOR_PUSH(reader->arena, reader->accumulators, tracker);
  }
  return shape_binary(shapes, GCC_OP_NOT_EQUAL, gcc_type_boolean(), tracker.current,
                      tracker.initial);
}

void record_accumulators(struct reader *reader) {
  struct nest *nest = reader->nest;
  nest->final_stores.count = 0;
  for (unsigned i = 0; i < reader->accumulators.count; i++) {
    struct recurrence accumulator = reader->accumulators.items[i];
    unsigned kept = 0;
    FOR_EACH (store, reader->stores) {
      if (store->partition != accumulator.initial.shape->partition) {
        reader->stores.items[kept++] = *store;
        continue;
      }
      bool always = paths_cover(&store->paths, reader->always);
      struct instance stores = paths_condition(reader, &store->paths);
      accumulator.next = choose_between(reader, stores, store->value, accumulator.current);
      VECTOR_PUSH(
          nest->arena, nest->final_stores,
          (struct store){store->partition, store->offset, accumulator.current,
                         always ? (struct instance){0} : has_stored(reader, &accumulator, stores)});
    }
    reader->stores.count = kept;
    VECTOR_PUSH(nest->arena, nest->recurrences, accumulator);
  }
}
