/* Loading every other element: two whole vectors, and a shuffle that picks from them.

   The elements in the gaps are read and dropped. One beyond the first or the last is read only
   where the same iteration reads it too, and then both loads serve that neighbour as well.

   A long vector is shuffled fastest within its blocks, which leaves the lanes out of order.
   Lanewise operations on such loads go on in that order, and it is mended once, in their result. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "gimple-passes/scalar-replacement/lanes.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/vectorizer.h"
#include "plugin/gcc/vectors.h"

enum { BLOCK_BYTES = 16, CHUNK_BITS = 64 };

static bool has_blocks(gcc_type type) {
  return gcc_vector_bytes() == 2 * BLOCK_BYTES && gcc_type_bytes(type) >= 4;
}

bool goes_in_blocks(const struct builder *builder, const struct shape *shape, gcc_type like,
                    unsigned depth) {
  if (gcc_type_bytes(shape->type) != gcc_type_bytes(like) || !has_blocks(like) || !depth ||
      gcc_type_kind(shape->type) == GCC_TYPE_BOOLEAN)
    return false;
  if (!shape->count) return shape->partition && partition_alternates(shape->partition);
  for (unsigned i = 0; i < shape->count; i++) {
    const struct shape *operand = shape->operands[i].shape;
    if (varies_by_column(operand) &&
        (kept_in_use(builder, operand) || !goes_in_blocks(builder, operand, like, depth - 1)))
      return false;
  }
  return !goes_by_lanes(shape);
}

gcc_value mend_blocks(struct builder *builder, gcc_value vector) {
  static const unsigned in_order[] = {0, 2, 1, 3};
  const struct gcc_cursor *at = &builder->at;
  gcc_value chunks = gcc_vector_reinterpret(at, gcc_type_integer(CHUNK_BITS, false), vector);
  return gcc_vector_reinterpret(at, gcc_type_element(gcc_value_type(vector)),
                                gcc_vector_permute(at, chunks, chunks, in_order));
}

static gcc_value load(struct builder *builder, const struct partition *partition, gcc_value pointer,
                      int64_t bytes) {
  gcc_value vector = map_find(&builder->by_column, pointer, bytes);
  if (!vector)
    vector = gcc_vector_load(&builder->at, partition->type, partition->type, partition->ref,
                             pointer, bytes);
  map_store(builder->arena, &builder->by_column, pointer, bytes, vector);
  return vector;
}

gcc_value emit_alternate_load(struct builder *builder, struct instance element, unsigned part) {
  const struct partition *partition = element.shape->partition;
  int64_t size = gcc_type_bytes(partition->type), bytes = 0;
  unsigned count = lanes_of_type(partition->type), lanes[GCC_MAX_LANES],
           run = has_blocks(partition->type) ? count / 4 : count / 2;
  /* What is evaluated from scratch may run past the columns that the neighbours cover. */
  struct pairing pairing = builder->reads_kept ? find_pairing(builder->plan->groups, element)
                                               : (struct pairing){element, .phases = {0, 1}};
  gcc_value pointer =
      element_pointer(builder, pairing.anchor.shape->partition, pairing.anchor.offset, &bytes);
  bytes += pairing.bytes + 2 * size * part * count;
  gcc_value first = load(builder, partition, pointer, bytes - size * pairing.phases[0]),
            second = load(builder, partition, pointer, bytes + size * (count - pairing.phases[1]));
  for (unsigned block = 0; block < count; block += 2 * run)
    for (unsigned side = 0; side < 2; side++)
      for (unsigned i = 0; i < run; i++)
        lanes[block + side * run + i] = side * count + block + 2 * i + pairing.phases[side];
  return gcc_vector_permute(&builder->at, first, second, lanes);
}
