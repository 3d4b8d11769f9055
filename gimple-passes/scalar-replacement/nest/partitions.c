/* Name partitions, and the loads and stores that join them. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include <stdlib.h>

#include "plugin/gcc/memory.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum { FARTHEST = 256, NEAR_ORIGIN = 32 };

bool polynomial_has(struct reader *reader, struct polynomial polynomial, shape_test *test) {
  for (unsigned i = 0; i < polynomial.count; i++)
    for (unsigned k = 0; k < MAX_DEGREE && polynomial.monomials[i].symbols[k]; k++)
      if (test(reader, reader->shapes->by_id.items[polynomial.monomials[i].symbols[k]]))
        return true;
  return false;
}

bool affine_has(struct reader *reader, struct affine affine, shape_test *test) {
  bool has = polynomial_has(reader, affine.base, test);
  for (unsigned axis = 0; axis < AXES; axis++)
    has |= polynomial_has(reader, affine.step[axis], test);
  return has;
}

static bool is_pinned(struct reader *reader, const struct shape *shape) {
  (void)reader;
  return shape->pinned;
}

bool affine_is_pinned(struct reader *reader, struct affine affine) {
  return affine_has(reader, affine, is_pinned);
}

static struct instance member(struct reader *reader, struct partition *partition,
                              struct offset offset) {
  struct instance element =
      shape_element(reader->shapes, partition, 0, partition->type, affine_axes(partition->address),
                    affine_is_pinned(reader, partition->address));
  return instance_shift(element, offset);
}

/* Counting from where the subscript has no constant lines up the columns of different rows,
   whichever element of each comes first in the source. */
static int columns_from_origin(struct affine address) {
  int64_t step = 0, bytes = polynomial_constant_part(address.base);
  if (!polynomial_is_constant(address.step[AXIS_COLUMN], &step) || !step || bytes < INT32_MIN ||
      bytes > INT32_MAX)
    return 0;
  int64_t columns = bytes / step - (bytes % step && (bytes < 0) != (step < 0));
  return columns >= -NEAR_ORIGIN && columns <= NEAR_ORIGIN ? (int)columns : 0;
}

struct instance partition_member(struct reader *reader, struct affine address, gcc_type type,
                                 gcc_ref ref) {
  struct nest *nest = reader->nest;
  struct offset distance = {0};
  FOR_EACH (known, nest->partitions) {
    struct partition *partition = *known;
    if (partition->type == type && !ref == !partition->ref &&
        affine_distance(reader->arena, partition->address, address, FARTHEST, &distance) &&
        (!ref || (gcc_refs_access_alike(ref, partition->ref) &&
                  !lie_in_different_rows(reader, partition->address, address)))) {
      partition->has_rival_ref |=
          partition->ref_is_conditional && !gcc_refs_name_one_record(ref, partition->ref);
      return member(reader, partition, distance);
    }
  }
  struct offset column = {{columns_from_origin(address)}};
  address = affine_shift(reader->arena, address, offset_subtract((struct offset){0}, column));
  struct partition *partition = ARENA_NEW(reader->arena, struct partition, 1);
  *partition = (struct partition){
      address, type, ref,
      .late = ref && !affine_axes(address) &&
              (reader->has_stored || (reader->has_assumed && reader->phase >= PHASE_COLUMNS)),
      .ref_is_conditional = ref && reader->path != reader->always};
  if (nest->partitions.count == MAX_PARTITIONS)
    reader_refuse(reader, "it touches too many arrays; split the loop");
  VECTOR_PUSH(reader->arena, nest->partitions, partition);
  return member(reader, partition, column);
}

/* The variable that ADDRESS is a constant distance into, if any. */
gcc_value variable_at(const struct reader *reader, struct affine address) {
  struct polynomial base = polynomial_symbolic_part(address.base);
  if (affine_axes(address) || base.count != 1 || base.monomials[0].coefficient != 1 ||
      base.monomials[0].symbols[1])
    return NULL;
  gcc_value value = reader->shapes->by_id.items[base.monomials[0].symbols[0]]->value;
  return value && !gcc_value_is_name(value) ? value : NULL;
}

static bool locate(struct reader *reader, gcc_ref ref, struct affine *address) {
  struct gcc_element element;
  if (!gcc_ref_element(ref, &element) || !gcc_ref_is_aligned(ref))
    return reader_refuse(reader, "it accesses a bit-field, a packed field or thread-local data; "
                                 "use plain arrays, through a pointer");
  return element_address(reader, &element, address) ||
         reader_refuse(reader, "a subscript is not a linear function of the loop's counter; move "
                               "that access to a loop of its own");
}

static struct pending_store *find_store(struct reader *reader, struct instance element) {
  FOR_EACH (store, reader->stores)
    if (store->partition == element.shape->partition &&
        !offset_compare(store->offset, element.offset))
      return store;
  return NULL;
}

const struct symbolic *read_load(struct reader *reader, gcc_ref ref) {
  struct affine address;
  if (!locate(reader, ref, &address)) return NULL;
  gcc_type type = gcc_ref_type(ref);
  gcc_value table = variable_at(reader, address);
  int64_t place = polynomial_constant_part(address.base);
  gcc_value entry = table ? gcc_table_entry(table, place, type) : NULL;
  if (table && !entry && !reader->surveys)
    entry = gcc_local_entry(table, place, type, reader->stmt, nest_outermost(reader->nest)->loop);
  if (entry) return symbolic_of(reader, entry);

  struct instance element = partition_member(reader, address, type, ref);
  const struct pending_store *store = find_store(reader, element);
  if (store && (reader->finished & store->value.shape->axes) && !store->is_in_row)
    reader_refuse(
        reader,
        "a value from its last iteration is used after it; compute it again after the loop");
  if (store && paths_cover(&store->paths, reader->path)) return symbolic_data(reader, store->value);
  if (!reader->probing) VECTOR_PUSH(reader->arena, reader->loads, element);
  if (!reader->probing && !element.shape->axes)
    note_invariant_load(reader, element.shape->partition);
  note_evaluation(reader, element, table && gcc_variable_holds(table, place, type));
  element = value_on_arrival(reader, element);
  if (store)
    return symbolic_data(reader, choose_between(reader, paths_condition(reader, &store->paths),
                                                store->value, element));
  const struct symbolic *stride = assume_unit_stride(reader, ref, element);
  return stride ? stride : symbolic_data(reader, element);
}

bool read_store(struct reader *reader, gcc_ref ref, const struct symbolic *stored) {
  struct affine address;
  if (!stored || !locate(reader, ref, &address)) return false;
  bool is_in_row = reader->phase < PHASE_COLUMNS;
  if (is_in_row && (reader->path != reader->always || !affine_axes(address)))
    return reader_refuse(reader, "the rows store something under a condition, or in one place; "
                                 "move that to a loop of its own");
  struct instance element = partition_member(reader, address, gcc_ref_type(ref), ref);
  struct instance data =
      shape_convert(reader->shapes, gcc_ref_type(ref), symbolic_value(reader, stored));
  struct pending_store *store = find_store(reader, element);
  if (store) {
    store->value = choose_between(reader, path_condition(reader, reader->path, reader->always),
                                  data, store->value);
  } else {
    VECTOR_PUSH(
        reader->arena, reader->stores,
        (struct pending_store){element.shape->partition, element.offset, data, {0}, is_in_row});
    store = &reader->stores.items[reader->stores.count - 1];
  }
  store->is_in_row &= is_in_row;
  paths_add(reader, &store->paths, reader->path);
  reader->has_worked = true;
  reader->has_stored |= !variable_at(reader, address);
  return !reader_failed(reader);
}

void box_include(struct box *box, struct offset offset) {
  for (unsigned axis = 0; axis < AXES; axis++) {
    if (offset.along[axis] < box->least.along[axis]) box->least.along[axis] = offset.along[axis];
    if (offset.along[axis] > box->most.along[axis]) box->most.along[axis] = offset.along[axis];
  }
}

/* Members further apart than a row is long never meet. */
static bool meets_a_read(const struct nest *nest, const struct partition *partition,
                         struct offset offset) {
  int64_t trips = 0;
  if (!polynomial_is_constant(nest->loops[AXIS_COLUMN].trips, &trips) || trips <= 0)
    trips = INT64_MAX;
  FOR_EACH (read, partition->reads) {
    struct offset gap = offset_subtract(offset, *read);
    if (gap.along[AXIS_ROW] || (gap.along[AXIS_COLUMN] && abs(gap.along[AXIS_COLUMN]) < trips))
      return true;
  }
  return false;
}

static void cover(struct nest *nest, struct partition *partition, struct offset offset) {
  if (!partition->reads.count && !partition->writes.count)
    partition->box = (struct box){offset, offset};
  box_include(&partition->box, offset);
  nest->has_reuse = nest->has_reuse || meets_a_read(nest, partition, offset);
}

static int latest_first(const void *a, const void *b) {
  return offset_compare(*(const struct offset *)b, *(const struct offset *)a);
}

void partitions_finish(struct reader *reader) {
  struct nest *nest = reader->nest;
  struct map seen = {0};
  FOR_EACH (load, reader->loads) {
    if (map_find(&seen, load->shape, offset_tag(load->offset))) continue;
    map_store(reader->arena, &seen, load->shape, offset_tag(load->offset), load);
    cover(nest, load->shape->partition, load->offset);
    VECTOR_PUSH(nest->arena, load->shape->partition->reads, load->offset);
  }
  FOR_EACH (store, reader->stores) {
    struct partition *partition = store->partition;
    cover(nest, partition, store->offset);
    VECTOR_PUSH(nest->arena, partition->writes, store->offset);
    qsort(partition->writes.items, partition->writes.count, sizeof(struct offset), latest_first);
    struct instance condition = paths_cover(&store->paths, reader->always)
                                    ? (struct instance){0}
                                    : paths_condition(reader, &store->paths);
    struct store finished = {partition, store->offset, store->value, condition};
    if (store->is_in_row)
      VECTOR_PUSH(nest->arena, nest->row_stores, finished);
    else
      VECTOR_PUSH(nest->arena, nest->stores, finished);
  }
  FOR_EACH (store, nest->final_stores)
    VECTOR_PUSH(nest->arena, store->partition->writes, store->offset);
}
