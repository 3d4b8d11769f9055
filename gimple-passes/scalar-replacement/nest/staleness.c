/* The checks on entry read invariants as they are before the nest, and show only at the end that no
   store changes them. Until then nothing that may fault can be evaluated on the strength of a value
   that the program might see differently. Nor can a check use what only a later one makes safe. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/memory.h"
#include "plugin/gcc/types.h"

static bool operands_pass(struct reader *reader, const struct shape *shape, shape_test *test) {
  bool pass = shape->partition && polynomial_has(reader, shape->partition->address.base, test);
  for (unsigned i = 0; i < shape->count && !pass; i++)
    pass = test(reader, shape->operands[i].shape);
  return pass;
}

static const char yes, no;

static bool inherits(struct reader *reader, const struct shape *shape, shape_test *test,
                     struct map *answers) {
  const char *known = map_find(answers, shape, 0);
  if (known) return known == &yes;
  bool does = operands_pass(reader, shape, test);
  map_store(reader->arena, answers, shape, 0, (void *)(does ? &yes : &no));
  return does;
}

bool is_late(struct reader *reader, const struct shape *shape) {
  return (shape->partition && shape->partition->late) ||
         inherits(reader, shape, is_late, &reader->late);
}

static bool is_stale(struct reader *reader, const struct shape *shape) {
  return reader->has_stale && ((shape->partition && shape->partition->stale) ||
                               inherits(reader, shape, is_stale, &reader->stale));
}

static bool may_overwrite(const struct partition *written, const struct partition *read) {
  if (written == read || are_side_by_side(written, read)) return false;
  return written->ref_is_conditional || read->ref_is_conditional
             ? gcc_refs_may_share_storage(written->ref, read->ref)
             : gcc_refs_may_ever_alias(written->ref, read->ref);
}

void note_invariant_load(struct reader *reader, struct partition *partition) {
  FOR_EACH (store, reader->stores) {
    if (partition->stale) return;
    if (!may_overwrite(store->partition, partition)) continue;
    partition->stale = reader->has_stale = true;
    map_clear(&reader->stale);
  }
}

void trust_condition(struct reader *reader, struct instance condition) {
  reader->trusts_stale |= is_stale(reader, condition.shape);
}

void trust_polynomial(struct reader *reader, struct polynomial polynomial) {
  reader->trusts_stale |= polynomial_has(reader, polynomial, is_stale);
}

bool refuse_stale(struct reader *reader) {
  return reader_refuse(reader, "it relies on a pointer or a flag that its stores may change; copy "
                               "that to a local variable");
}

void check_early_evaluation(struct reader *reader, struct instance invariant) {
  const struct shape *shape = invariant.shape;
  bool is_real = gcc_type_kind(shape->type) == GCC_TYPE_FLOAT;
  if (!is_real && operands_pass(reader, shape, is_late)) refuse_stale(reader);
  if (is_certain(reader, invariant) ||
      (!reader->trusts_stale && !operands_pass(reader, shape, is_stale)))
    return;
  if (is_real)
    reader->has_stale_real = true;
  else if (reader->phase != PHASE_BODY || !assume_readable(reader, invariant))
    refuse_stale(reader);
}

static bool is_dependent(struct reader *reader, const struct shape *shape) {
  return inherits(reader, shape, is_dependent, &reader->dependents);
}

/* The checks so far come before those that show the program to get here. Only the ranges of the
   interior wait for them all. */
void check_earlier_uses(struct reader *reader, const struct shape *invariant) {
  const struct nest *nest = reader->nest;
  map_clear(&reader->dependents);
  map_store(reader->arena, &reader->dependents, invariant, 0, (void *)&yes);
  bool is_used = false;
  for (unsigned axis = 0; axis < nest->depth; axis++)
    is_used |=
        reader->counted[axis] && polynomial_has(reader, nest->loops[axis].trips, is_dependent);
  FOR_EACH (assumption, nest->assumptions) {
    if (assumption->phase == PHASE_INTERIOR) continue;
    is_used |= assumption->kind == ASSUME_TRUE
                   ? is_dependent(reader, assumption->condition.shape)
                   : affine_has(reader, assumption->index, is_dependent);
  }
  if (is_used)
    reader_refuse(reader, "a bound or a test needs a value that it reads or computes only under a "
                          "condition; do that before the loop");
}
