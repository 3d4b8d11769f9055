/* Canonical forms of terms, and the narrowest type for each. */
#include "gimple-passes/scalar-replacement/numbering/terms.h"

#include <stdlib.h>
#include <string.h>

#include "plugin/gcc/types.h"

enum { NARROW_BITS = 16 };

static int by_value(const void *first, const void *second) {
  const struct weighted *a = first, *b = second;
  int order = instance_compare(a->value, b->value);
  return order ? order : weight_compare_invariants(&a->weight, &b->weight);
}

static bool is_idempotent(enum gcc_opcode opcode) {
  return opcode == GCC_OP_MIN || opcode == GCC_OP_MAX || opcode == GCC_OP_AND ||
         opcode == GCC_OP_OR;
}

static void merge_equal(struct numberer *numberer, enum gcc_opcode opcode, gcc_type type,
                        weighted_list *operands) {
  qsort(operands->items, operands->count, sizeof(struct weighted), by_value);
  if (opcode != GCC_OP_ADD && !is_idempotent(opcode)) return;
  unsigned kept = 0;
  FOR_EACH (operand, *operands) {
    struct weighted *last = kept ? &operands->items[kept - 1] : NULL;
    if (!last || by_value(last, operand)) {
      operands->items[kept++] = *operand;
    } else if (opcode == GCC_OP_ADD) {
      last->weight.factor += operand->weight.factor;
      if (last->weight.factor != 0) continue;
      numberer->gave_up |= gcc_type_honors_nans(type);
      kept--;
    }
  }
  operands->count = kept;
  if (!kept)
    operands->items[operands->count++] =
        (struct weighted){weight_of(1), shape_constant(numberer->shapes, type, 0), {0}};
}

static struct range sum_range(const weighted_list *operands) {
  double least = 0, most = 0;
  FOR_EACH (operand, *operands) {
    if (!operand->range.known || operand->weight.count) return (struct range){0};
    double a = operand->weight.factor * (double)operand->range.least,
           b = operand->weight.factor * (double)operand->range.most;
    least += a < b ? a : b;
    most += a < b ? b : a;
  }
  bool small = least >= INT32_MIN && most <= INT32_MAX;
  return small ? (struct range){true, (int64_t)least, (int64_t)most} : (struct range){0};
}

static struct range union_range(const weighted_list *operands) {
  struct range all = operands->items[0].range;
  FOR_EACH (operand, *operands) all = range_union(all, operand->range);
  return all;
}

/* A sum wraps correctly in any type that holds its result; the other operators need their operands
 * to fit. */
static void narrow(struct numberer *numberer, struct form *form) {
  if (gcc_type_kind(form->type) != GCC_TYPE_INTEGER || form->opcode == GCC_OP_MULTIPLY) return;
  bool is_sum = form->opcode == GCC_OP_ADD,
       is_order = form->opcode == GCC_OP_MIN || form->opcode == GCC_OP_MAX;
  struct range range = is_sum ? sum_range(&form->operands) : union_range(&form->operands);
  if (is_sum || is_order) form->range = range;
  if (!numberer->grouping->narrows || form->operands.count < 2) return;
  for (unsigned bits = is_sum ? NARROW_BITS : 8;
       bits <= NARROW_BITS && bits < gcc_type_precision(form->type); bits *= 2) {
    gcc_type narrower = gcc_type_integer(bits, range.least >= 0);
    if (!range_fits(range, narrower)) continue;
    form->type = is_sum ? gcc_type_unsigned(narrower) : narrower;
    numberer->result->has_narrowed = true;
    return;
  }
}

static value_number number_operand(struct numberer *numberer, const struct weighted *operand) {
  value_number parts[MAX_INVARIANT_FACTORS + 2] = {{operand->value.shape->id}};
  int64_t bits = 0;
  memcpy(&bits, &operand->weight.factor, sizeof bits);
  parts[1] = value_table_intern(numberer->shapes->table,
                                &(struct value_key){.subject = numberer, .tag = bits});
  for (unsigned i = 0; i < operand->weight.count; i++)
    parts[i + 2].id = operand->weight.invariants[i]->id;
  struct value_key key = {.tag = offset_tag(operand->value.offset),
                          .count = operand->weight.count + 2,
                          .operands = parts};
  return value_table_intern(numberer->shapes->table, &key);
}

struct form_use form_find(struct numberer *numberer, enum gcc_opcode opcode, gcc_type type,
                          weighted_list operands, struct offset where, form_list *fresh) {
  merge_equal(numberer, opcode, type, &operands);
  struct form_use use = {.weight = opcode == GCC_OP_ADD ? weights_take_common(&operands, type)
                                                        : weight_of(1)};
  struct instance *values = ARENA_NEW(numberer->arena, struct instance, operands.count);
  for (unsigned i = 0; i < operands.count; i++) values[i] = operands.items[i].value;
  use.offset = instances_origin(values, operands.count);

  value_number *numbers = ARENA_NEW(numberer->arena, value_number, operands.count);
  for (unsigned i = 0; i < operands.count; i++) {
    operands.items[i].value =
        instance_shift(values[i], offset_subtract((struct offset){0}, use.offset));
    numbers[i] = number_operand(numberer, &operands.items[i]);
  }
  struct value_key key = {gcc_operation_make(opcode, type), .tag = 1, .count = operands.count,
                          .operands = numbers};
  unsigned id = value_table_intern(numberer->shapes->table, &key).id;
  use.form = map_find(&numberer->forms, NULL, id);
  if (use.form) return use;
  use.form = ARENA_NEW(numberer->arena, struct form, 1);
  *use.form = (struct form){opcode, type, operands, .where = offset_add(where, use.offset)};
  narrow(numberer, use.form);
  map_store(numberer->arena, &numberer->forms, NULL, id, use.form);
  VECTOR_PUSH(numberer->arena, *fresh, use.form);
  return use;
}

struct weighted form_value(struct numberer *numberer, struct form_use use, gcc_type type) {
  const struct form *form = use.form;
  struct instance value = instance_shift(form->built, use.offset);
  if (form->type != type && form->opcode == GCC_OP_ADD && form->range.least < 0 &&
      gcc_type_precision(form->type) < gcc_type_precision(type))
    value = shape_convert(numberer->shapes, gcc_type_integer(gcc_type_precision(form->type), false),
                          value);
  return (struct weighted){use.weight, shape_convert(numberer->shapes, type, value), form->range};
}
