/* Which references may meet: within a partition that is known, and between partitions it is either
   ruled out here or left to a check at run time. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/memory.h"
#include "plugin/gcc/types.h"

enum { MAX_OVERLAP_CHECKS = 200, NEAR_BYTES = 256 };

static int64_t magnitude(int64_t number) { return number < 0 ? -number : number; }

static bool is_stored_in_row(const struct nest *nest, const struct partition *partition) {
  FOR_EACH (store, nest->stores)
    if (store->partition == partition) return false;
  return true;
}

static bool check_within(struct reader *reader, const struct partition *partition) {
  struct nest *nest = reader->nest;
  int64_t step = 0;
  if (!partition->writes.count) return true;
  FOR_EACH (store, nest->final_stores)
    if (store->partition == partition) return true;
  if (is_stored_in_row(nest, partition))
    return (!partition->reads.count && partition->writes.count == 1) ||
           reader_refuse(reader, "one row reads what another stores; write to a second array");
  if (polynomial_is_constant(partition->address.step[AXIS_COLUMN], &step) &&
      step > -(int64_t)gcc_type_bytes(partition->type) && step < gcc_type_bytes(partition->type))
    return reader_refuse(reader,
                         "it stores to one place again and again; accumulate in a local variable");
  nest->updates |= partition->reads.count > 0;
  if (nest->depth > 1 && partition->reads.count && !partition->address.step[AXIS_ROW].count)
    return reader_refuse(reader, "one row reads what another stores; write to a second array");
  if (box_span(partition->box, AXIS_ROW) ||
      (box_span(partition->box, AXIS_COLUMN) && nest->depth > 1))
    return reader_refuse(reader, "it reads what other iterations write; write to a second array");
  nest->is_sequential |= box_span(partition->box, AXIS_COLUMN) > 0;
  return true;
}

static bool all_multiples(struct polynomial polynomial, int64_t period) {
  for (unsigned i = 0; i < polynomial.count; i++)
    if (polynomial.monomials[i].coefficient % period) return false;
  return true;
}

/* Fields of one record, or channels of one pixel, in any two iterations. */
static bool are_interleaved(struct reader *reader, const struct partition *a,
                            const struct partition *b) {
  int64_t period = 0;
  struct polynomial gap = polynomial_add(reader->arena, b->address.base, a->address.base, -1);
  if (gap.too_large || !affine_same_steps(a->address, b->address) ||
      !polynomial_is_constant(a->address.step[AXIS_COLUMN], &period) || !period ||
      period == INT64_MIN)
    return false;
  period = magnitude(period);
  if (!all_multiples(polynomial_symbolic_part(gap), period) ||
      !all_multiples(a->address.step[AXIS_ROW], period))
    return false;
  int64_t phase = (polynomial_constant_part(gap) % period + period) % period;
  return phase >= gcc_type_bytes(a->type) && phase + gcc_type_bytes(b->type) <= period;
}

static bool is_pointer(struct reader *reader, const struct shape *symbol) {
  (void)reader;
  return gcc_type_kind(symbol->type) == GCC_TYPE_POINTER;
}

static bool are_one_array(struct reader *reader, struct affine a, struct affine b) {
  return !polynomial_has(reader, polynomial_add(reader->arena, a.base, b.base, -1), is_pointer);
}

/* Whether EDGE, one element in each row, can be assumed to lie between the ends of RUN's rows. */
static bool lies_between_rows(struct reader *reader, const struct partition *edge,
                              const struct partition *run) {
  struct arena *arena = reader->arena;
  struct polynomial pitch = run->address.step[AXIS_ROW];
  int64_t step = 0, number = 0;
  if (edge->address.step[AXIS_COLUMN].count || !pitch.count ||
      !polynomial_equal(edge->address.step[AXIS_ROW], pitch) ||
      !polynomial_is_constant(run->address.step[AXIS_COLUMN], &step) || step < 0 ||
      step > NEAR_BYTES || !are_one_array(reader, edge->address, run->address))
    return false;
  struct affine gap = {.base = polynomial_add(arena, edge->address.base, run->address.base, -1)},
                length = {0};
  gap = affine_add_constant(arena, gap, -step * run->box.least.along[AXIS_COLUMN]);
  gap.base = polynomial_add(arena, gap.base, pitch, -polynomial_quotient(gap.base, pitch));
  if (polynomial_is_constant(gap.base, &number) && number < 0)
    gap.base = polynomial_add(arena, gap.base, pitch, 1);
  length.base = polynomial_add(arena, length.base, reader->nest->loops[AXIS_COLUMN].trips, step);
  length = affine_add_constant(
      arena, length, step * (box_span(run->box, AXIS_COLUMN) - 1) + gcc_type_bytes(run->type));
  struct affine room[] = {
      affine_add(arena, gap, length, -1),
      affine_add_constant(arena, affine_add(arena, (struct affine){.base = pitch}, gap, -1),
                          -(int64_t)gcc_type_bytes(edge->type))};
  for (unsigned i = 0; i < COUNT_OF(room); i++)
    if (!affine_is_valid(room[i]) ||
        (room[i].base.count && room[i].base.monomials[0].coefficient < 0 &&
         (room[i].base.count == 1 || !room[i].base.monomials[1].symbols[0])))
      return false;
  for (unsigned i = 0; i < COUNT_OF(room); i++) assume_not_negative(reader, room[i]);
  return true;
}

/* Two fields of one record that stays put. */
bool are_side_by_side(const struct partition *a, const struct partition *b) {
  int64_t gap = 0;
  return !affine_axes(a->address) && !affine_axes(b->address) &&
         polynomials_differ_by(b->address.base, a->address.base, &gap) &&
         (gap >= gcc_type_bytes(a->type) || gap <= -(int64_t)gcc_type_bytes(b->type));
}

/* Whether the rows of SECOND can be assumed to alternate with those of FIRST, as the odd rows of an
   array do with the even. */
static bool rows_alternate(struct reader *reader, const struct partition *first,
                           const struct partition *second) {
  struct arena *arena = reader->arena;
  struct polynomial pitch = first->address.step[AXIS_ROW],
                    gap = polynomial_add(arena, second->address.base, first->address.base, -1);
  struct polynomial twice = polynomial_symbolic_part(polynomial_add(arena, gap, gap, 1));
  int64_t step = 0, halves = polynomial_quotient(twice, pitch);
  if (!affine_same_steps(first->address, second->address) || halves % 2 == 0 ||
      !polynomial_equal(twice, polynomial_symbolic_part(
                                   polynomial_add(arena, (struct polynomial){0}, pitch, halves))) ||
      !polynomial_is_constant(first->address.step[AXIS_COLUMN], &step) || step <= 0 ||
      step > NEAR_BYTES)
    return false;
  gap = polynomial_add(arena, gap, pitch, -(halves - 1) / 2);
  for (unsigned side = 0; side < 2; side++) {
    const struct partition *earlier = side ? second : first, *later = side ? first : second;
    struct affine room = {.base = side ? polynomial_add(arena, pitch, gap, -1) : gap};
    room.base = polynomial_add(arena, room.base, reader->nest->loops[AXIS_COLUMN].trips, -step);
    int columns = later->box.least.along[AXIS_COLUMN] - earlier->box.most.along[AXIS_COLUMN] + 1;
    room = affine_add_constant(arena, room, step * columns - gcc_type_bytes(earlier->type));
    if (!affine_is_valid(room)) return false;
    assume_not_negative(reader, room);
  }
  return true;
}

static bool is_only_read_in_place(const struct partition *partition) {
  return !affine_axes(partition->address) && !partition->writes.count;
}

static bool may_meet(struct reader *reader, const struct partition *a, const struct partition *b) {
  if ((!a->writes.count && !b->writes.count) || are_side_by_side(a, b)) return false;
  /* Storage may change its type as the loop passes over it. The new loops may pass twice, and store
     a total after the last pass. */
  bool trusts_types = (is_only_read_in_place(a) || is_only_read_in_place(b)) && !a->has_rival_ref &&
                      !b->has_rival_ref;
  bool may_alias = trusts_types ? gcc_refs_may_ever_alias(a->ref, b->ref)
                                : gcc_refs_may_share_storage(a->ref, b->ref);
  return may_alias && !are_interleaved(reader, a, b) && !lies_between_rows(reader, a, b) &&
         !lies_between_rows(reader, b, a) && !rows_alternate(reader, a, b);
}

static bool extend(struct reader *reader, struct extent *extent, struct partition *partition) {
  int64_t gap = 0;
  if (extent->written != (partition->writes.count > 0) ||
      !affine_same_steps(extent->address, partition->address) ||
      !polynomials_differ_by(partition->address.base, extent->address.base, &gap) ||
      gap < -NEAR_BYTES || gap > NEAR_BYTES)
    return false;
  box_include(&extent->box, partition->box.least);
  box_include(&extent->box, partition->box.most);
  if (gap < extent->first_byte) extent->first_byte = gap;
  if (gap + gcc_type_bytes(partition->type) > extent->end_byte)
    extent->end_byte = gap + gcc_type_bytes(partition->type);
  VECTOR_PUSH(reader->arena, extent->partitions, partition);
  return true;
}

static void add_to_extents(struct reader *reader, struct partition *partition) {
  struct nest *nest = reader->nest;
  FOR_EACH (extent, nest->extents)
    if (extend(reader, extent, partition)) return;
  struct extent extent = {partition->address, partition->box,
                          .written = partition->writes.count > 0};
  extend(reader, &extent, partition);
  VECTOR_PUSH(reader->arena, nest->extents, extent);
}

static bool extents_may_meet(struct reader *reader, const struct extent *first,
                             const struct extent *second) {
  FOR_EACH (a, first->partitions)
    FOR_EACH (b, second->partitions)
      if (*a != *b && may_meet(reader, *a, *b)) return true;
  return false;
}

static bool check_between(struct reader *reader, unsigned i, unsigned j) {
  struct nest *nest = reader->nest;
  const struct extent *first = &nest->extents.items[i], *second = &nest->extents.items[j];
  int64_t gap = 0;
  if ((!first->written && !second->written) || !extents_may_meet(reader, first, second))
    return true;
  if (pragma_orders(reader, first, second)) return nest->updates = true;
  if (polynomials_differ_by(first->address.base, second->address.base, &gap) &&
      gap >= -NEAR_BYTES && gap <= NEAR_BYTES &&
      (i == j || affine_same_steps(first->address, second->address)))
    return reader_refuse(
        reader, "it reads and writes one array in different ways; write to a second array");
  /* A check over all the rows of one array would always fail, where one for each row might not. */
  if (nest->depth > 1 &&
      polynomial_equal(first->address.step[AXIS_ROW], second->address.step[AXIS_ROW]) &&
      !affine_same_steps(first->address, second->address) &&
      are_one_array(reader, first->address, second->address))
    return reader_refuse(reader, "one row reads what another stores; write to a second array");
  if (nest->overlap_checks.count == MAX_OVERLAP_CHECKS)
    return reader_refuse(reader, "too many of its arrays may overlap; declare them restrict");
  nest->reloads |= !affine_axes(first->address) || !affine_axes(second->address);
  VECTOR_PUSH(reader->arena, nest->overlap_checks, (struct overlap_check){i, j});
  return true;
}

bool check_dependences(struct reader *reader) {
  struct nest *nest = reader->nest;

  FOR_EACH (known, nest->partitions) {
    struct partition *partition = *known;
    if (!partition->reads.count && !partition->writes.count) continue;
    if (!check_within(reader, partition)) return false;
    if (nest->errno_codes && !partition->address.step[AXIS_COLUMN].count &&
        gcc_ref_may_be_errno(partition->ref))
      return reader_refuse(reader, "it may look at errno; use -fno-math-errno");
    add_to_extents(reader, partition);
  }
  for (unsigned i = 0; i < nest->extents.count; i++)
    for (unsigned j = i; j < nest->extents.count; j++)
      if (!check_between(reader, i, j)) return false;
  FOR_EACH (store, nest->stores)
    if (store->condition.shape && box_span(store->partition->box, AXIS_COLUMN))
      return reader_refuse(reader, "it reads what an earlier iteration may or may not have stored; "
                                   "store the old value on the other branch");
  return true;
}
