/* A table that the data index, and that a store might change. Where the type of the index bounds
   the entries that can be read, those are one more extent for the overlap checks. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/memory.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/variables.h"

enum { DEEPEST = 6, LARGEST = 1 << 20 };

/* FIXED plus something from LEAST to MOST. */
struct reach {
  struct polynomial fixed;
  int64_t least, most;
};

static bool scale(struct reader *reader, struct reach *reach, int64_t factor) {
  if (factor <= 0 || factor > LARGEST) return false;
  *reach =
      (struct reach){polynomial_add(reader->arena, (struct polynomial){0}, reach->fixed, factor),
                     reach->least * factor, reach->most * factor};
  return true;
}

static bool add(struct reader *reader, struct reach *sum, struct reach term) {
  *sum = (struct reach){polynomial_add(reader->arena, sum->fixed, term.fixed, 1),
                        sum->least + term.least, sum->most + term.most};
  return sum->least >= -LARGEST && sum->most <= LARGEST && !sum->fixed.too_large;
}

static bool reach_of(struct reader *reader, struct instance instance, unsigned depth,
                     struct reach *reach) {
  const struct shape *shape = instance.shape;
  struct reach other = {0};
  int64_t factor = 0;
  *reach = other;
  if (shape->range.known)
    return add(reader, reach, (struct reach){{0}, shape->range.least, shape->range.most});
  if (!depth || gcc_type_precision(shape->type) != 64) return false;
  if (!shape->axes) {
    reach->fixed = symbolic_data(reader, instance)->index.base;
    return reach->fixed.count || shape_is_integer(shape, &factor);
  }
  if (!shape->count || !reach_of(reader, instance_operand(instance, 0), depth - 1, reach))
    return false;
  switch (shape->opcode) {
  case GCC_OP_CONVERT: return true;
  case GCC_OP_MULTIPLY:
    return shape_is_integer(shape->operands[1].shape, &factor) && scale(reader, reach, factor) &&
           add(reader, reach, other);
  case GCC_OP_ADD:
  case GCC_OP_POINTER_ADD:
    return reach_of(reader, instance_operand(instance, 1), depth - 1, &other) &&
           add(reader, reach, other);
  default: return false;
  }
}

static bool add_value(struct reader *reader, gcc_value value, int64_t factor, struct reach *sum) {
  const struct symbolic *symbolic = symbolic_of(reader, value);
  struct reach term = {0};
  struct affine index;
  if (!symbolic) return false;
  if (symbolic_exact(reader, symbolic, &index))
    term.fixed = index.base;
  else if (!reach_of(reader, symbolic->value, DEEPEST, &term))
    return false;
  return scale(reader, &term, factor) && add(reader, sum, term);
}

void note_lookup(struct reader *reader, gcc_ref ref) {
  struct gcc_element element;
  struct reach reach = {0};
  bool is_bounded = !gcc_ref_is_constant_table(ref) && gcc_ref_element(ref, &element) &&
                    add_value(reader, element.base, 1, &reach);
  int64_t shift = is_bounded ? element.offset : 0;
  for (unsigned i = 0; is_bounded && i < element.count; i++) {
    const struct gcc_subscript *subscript = &element.subscripts[i];
    int64_t size = 0, lowest = 0;
    is_bounded = gcc_value_integer(subscript->size, &size) && size < LARGEST &&
                 gcc_value_integer(subscript->lowest, &lowest) && lowest > -LARGEST &&
                 lowest < LARGEST &&
                 add_value(reader, subscript->index, size * subscript->factor, &reach);
    shift -= is_bounded ? lowest * size * subscript->factor : 0;
  }
  struct affine start =
      affine_add_constant(reader->arena, (struct affine){.base = reach.fixed}, shift);
  VECTOR_PUSH(reader->arena, reader->lookups,
              (struct lookup){ref,
                              is_bounded,
                              {start, .first_byte = reach.least,
                               .end_byte = reach.most + gcc_type_bytes(gcc_ref_type(ref))}});
}

static bool may_change(const struct extent *extent, gcc_ref table) {
  FOR_EACH (each, extent->partitions) {
    const struct partition *partition = *each;
    if (extent->written &&
        (partition->has_rival_ref ? gcc_refs_may_share_storage(table, partition->ref)
                                  : gcc_refs_may_ever_alias(table, partition->ref)))
      return true;
  }
  return false;
}

static bool has_check(const struct nest *nest, const struct extent *table, unsigned written) {
  FOR_EACH (check, nest->overlap_checks) {
    const struct extent *known = &nest->extents.items[check->second];
    if (check->first == written && affine_equal(known->address, table->address) &&
        known->first_byte <= table->first_byte && known->end_byte >= table->end_byte)
      return true;
  }
  return false;
}

bool check_tables(struct reader *reader) {
  struct nest *nest = reader->nest;
  unsigned arrays = nest->extents.count;
  FOR_EACH (table, reader->lookups)
    for (unsigned i = 0; i < arrays && !gcc_ref_is_constant_table(table->ref); i++) {
      if (!may_change(&nest->extents.items[i], table->ref)) continue;
      if (!table->is_bounded)
        return reader_refuse(reader, "a store may change a table that it reads; declare the table "
                                     "const, or the output restrict");
      if (has_check(nest, &table->extent, i)) continue;
      VECTOR_PUSH(nest->arena, nest->overlap_checks,
                  (struct overlap_check){i, nest->extents.count});
      VECTOR_PUSH(nest->arena, nest->extents, table->extent);
    }
  return true;
}
