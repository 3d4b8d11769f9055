/* Interleaved channels that are all treated alike are one long row of elements. Described that way,
   the loop needs no shuffles to take its pixels apart and put them together again. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/types.h"

enum { MOST_CHANNELS = 8 };

struct merger {
  struct reader *reader;
  int64_t channels;
  struct map done;
};

static struct instance merge_element(struct merger *merger, const struct partition *partition,
                                     struct offset offset) {
  struct arena *arena = merger->reader->arena;
  int64_t step = 0, bytes = gcc_type_bytes(partition->type);
  if (!partition->ref || !polynomial_is_constant(partition->address.step[AXIS_COLUMN], &step) ||
      step != merger->channels * bytes)
    return (struct instance){0};
  struct affine address = affine_shift(arena, partition->address, offset);
  address.step[AXIS_COLUMN] = polynomial_constant(arena, bytes);
  return partition_member(merger->reader, address, partition->type, partition->ref);
}

static struct instance merge(struct merger *merger, struct instance instance) {
  const struct shape *shape = instance.shape;
  if (!(shape->axes & axis_bit(AXIS_COLUMN))) return instance;
  if (shape->kind == SHAPE_ELEMENT) return merge_element(merger, shape->partition, instance.offset);
  struct instance *result = map_find(&merger->done, shape, offset_tag(instance.offset));
  if (result) return *result;
  struct instance operands[GCC_MAX_OPERANDS];
  for (unsigned i = 0; i < shape->count; i++) {
    operands[i] = merge(merger, instance_operand(instance, i));
    if (!operands[i].shape) return operands[i];
  }
  result = ARENA_NEW(merger->reader->arena, struct instance, 1);
  *result = shape_operation(merger->reader->shapes, shape->operation, shape->count, operands);
  map_store(merger->reader->arena, &merger->done, shape, offset_tag(instance.offset), result);
  return *result;
}

static void list_loads(struct reader *reader, struct map *seen, struct instance instance) {
  const struct shape *shape = instance.shape;
  if (map_find(seen, shape, offset_tag(instance.offset))) return;
  map_store(reader->arena, seen, shape, offset_tag(instance.offset), seen);
  if (shape->partition && shape->partition->ref)
    VECTOR_PUSH(reader->arena, reader->loads, instance);
  for (unsigned i = 0; i < shape->count; i++)
    list_loads(reader, seen, instance_operand(instance, i));
}

/* Whether the other channels follow STORES[FIRST], each the same one element further on. */
static bool leads(const struct store *stores, unsigned count, unsigned first, int64_t channels) {
  int64_t found = 0;
  for (unsigned i = 0; i < count; i++) {
    struct offset distance = offset_subtract(stores[i].offset, stores[first].offset);
    if (stores[i].partition != stores[first].partition) continue;
    if (distance.along[AXIS_ROW] || distance.along[AXIS_COLUMN] < 0 ||
        distance.along[AXIS_COLUMN] >= channels ||
        !instance_same(stores[i].value, instance_shift(stores[first].value, distance)))
      return false;
    found++;
  }
  return found == channels;
}

static void adopt(struct reader *reader, const struct store *stores, const bool *leaders,
                  int64_t channels) {
  struct nest *nest = reader->nest;
  unsigned count = nest->stores.count;
  struct map seen = {0};
  FOR_EACH (partition, nest->partitions) (*partition)->reads.count = (*partition)->writes.count = 0;
  reader->loads.count = reader->stores.count = nest->stores.count = 0;
  for (unsigned i = 0; i < count; i++) {
    if (!leaders[i]) continue;
    struct pending_store store = {stores[i].partition, stores[i].offset, .value = stores[i].value};
    VECTOR_PUSH(reader->arena, store.paths, reader->always);
    VECTOR_PUSH(reader->arena, reader->stores, store);
    list_loads(reader, &seen, store.value);
  }
  partitions_finish(reader);
  nest->channels = (unsigned)channels;
}

static bool reads_other_channels(struct reader *reader, const struct store *stores,
                                 unsigned first) {
  struct map seen = {0};
  bool does = false;
  reader->loads.count = 0;
  list_loads(reader, &seen, stores[first].value);
  FOR_EACH (load, reader->loads)
    for (unsigned i = 0; i < reader->nest->stores.count; i++)
      does |= load->shape->partition == stores[i].partition &&
              (stores[i].partition != stores[first].partition ||
               offset_compare(load->offset, stores[first].offset));
  return does;
}

void merge_channels(struct reader *reader) {
  struct nest *nest = reader->nest;
  unsigned count = nest->stores.count, led = 0;
  struct merger merger = {.reader = reader};
  if (count < 2 || nest->recurrences.count || nest->is_sequential ||
      nest->partitions.count > MAX_PARTITIONS / 2)
    return;
  const struct partition *first = nest->stores.items[0].partition;
  merger.channels =
      polynomial_constant_part(first->address.step[AXIS_COLUMN]) / gcc_type_bytes(first->type);
  if (merger.channels < 2 || merger.channels > MOST_CHANNELS) return;

  struct store *stores = ARENA_NEW(reader->arena, struct store, count);
  for (unsigned i = 0; i < count; i++) {
    const struct store *store = &nest->stores.items[i];
    struct instance place = merge_element(&merger, store->partition, store->offset),
                    value = merge(&merger, store->value);
    if (!place.shape || !value.shape || store->condition.shape) return;
    stores[i] = (struct store){place.shape->partition, place.offset, value, {0}};
  }
  bool *leaders = ARENA_NEW(reader->arena, bool, count);
  for (unsigned i = 0; i < count; i++) {
    leaders[i] =
        leads(stores, count, i, merger.channels) && !reads_other_channels(reader, stores, i);
    led += leaders[i] ? (unsigned)merger.channels : 0;
  }
  if (led == count) adopt(reader, stores, leaders, merger.channels);
}
