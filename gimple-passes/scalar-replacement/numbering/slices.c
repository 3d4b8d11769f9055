/* Cutting a term into its columns, or its rows.

   A mask that is symmetric or separable has slices that are equal up to a weight. Each becomes one
   shape, which a clique search that goes by pairs would never assemble. */
#include "gimple-passes/scalar-replacement/numbering/terms.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/types.h"

struct cut {
  struct form *form;
  weighted_list rest;
  VECTOR(struct form_use) slices;
};

static int position(const struct numberer *numberer, const struct weighted *operand) {
  return operand->value.offset.along[numberer->grouping->slice_axis];
}

/* Operands are sorted by shape, so those of one shape are neighbours. */
static bool recurs(const struct numberer *numberer, const weighted_list *operands, unsigned index) {
  const struct weighted *operand = &operands->items[index];
  while (index && operands->items[index - 1].value.shape == operand->value.shape) index--;
  for (; index < operands->count && operands->items[index].value.shape == operand->value.shape;
       index++)
    if (position(numberer, &operands->items[index]) != position(numberer, operand)) return true;
  return false;
}

static bool is_whole(double number) { return number == (double)(int64_t)number; }

/* The rows of a separable mask, rounded to the type, are proportional only to within rounding. */
static bool is_multiple(const struct form *form, const struct form *of, double *ratio) {
  if (form->type != of->type || form->operands.count != of->operands.count) return false;
  unsigned bits = gcc_type_significand_bits(form->type);
  double tolerance = 4.0 / (double)((uint64_t)1 << (bits < 53 ? bits : 53));
  *ratio = form->operands.items[0].weight.factor / of->operands.items[0].weight.factor;
  /* Whole weights give exact sums of whole data, which a ratio such as 2/3 would spoil. */
  if (is_whole(form->operands.items[0].weight.factor) &&
      is_whole(of->operands.items[0].weight.factor) && !is_whole(*ratio * 0x1p16))
    return false;
  for (unsigned i = 0; i < form->operands.count; i++) {
    const struct weighted *a = &form->operands.items[i], *b = &of->operands.items[i];
    double error = *ratio * b->weight.factor / a->weight.factor - 1;
    if (!instance_same(a->value, b->value) || weight_compare_invariants(&a->weight, &b->weight) ||
        error > tolerance || error < -tolerance)
      return false;
  }
  return true;
}

static struct form_use find_slice(struct numberer *numberer, const struct form *whole,
                                  weighted_list operands, form_list *fresh) {
  unsigned known = fresh->count;
  struct form_use use =
      form_find(numberer, whole->opcode, whole->type, operands, whole->where, fresh);
  if (fresh->count > known) use.form->where.along[numberer->grouping->slice_axis] = 0;
  if (whole->opcode != GCC_OP_ADD || gcc_type_kind(whole->type) != GCC_TYPE_FLOAT) return use;
  double ratio = 1;
  FOR_EACH (other, *fresh)
    if (is_multiple(use.form, *other, &ratio) && weight_multiply(&use.weight, weight_of(ratio))) {
      use.form = *other;
      break;
    }
  return use;
}

static struct cut cut_form(struct numberer *numberer, struct form *form, form_list *fresh) {
  struct cut cut = {.form = form};
  const weighted_list *operands = &form->operands;
  bool *waiting = ARENA_NEW(numberer->arena, bool, operands->count);
  for (unsigned i = 0; i < operands->count; i++) {
    waiting[i] = recurs(numberer, operands, i);
    if (!waiting[i]) VECTOR_PUSH(numberer->arena, cut.rest, operands->items[i]);
  }
  for (unsigned first = 0; first < operands->count; first++) {
    weighted_list slice = {0};
    for (unsigned i = first; i < operands->count && (slice.count || waiting[first]); i++) {
      if (!waiting[i] ||
          position(numberer, &operands->items[i]) != position(numberer, &operands->items[first]))
        continue;
      waiting[i] = false;
      VECTOR_PUSH(numberer->arena, slice, operands->items[i]);
    }
    if (slice.count == 1) VECTOR_PUSH(numberer->arena, cut.rest, slice.items[0]);
    if (slice.count < 2) continue;
    struct form_use use = find_slice(numberer, form, slice, fresh);
    VECTOR_PUSH(numberer->arena, cut.slices, use);
  }
  return cut;
}

void forms_slice(struct numberer *numberer, form_list forms) {
  VECTOR(struct cut) cuts = {0};
  form_list slices = {0};
  FOR_EACH (form, forms) {
    struct cut cut = cut_form(numberer, *form, &slices);
    VECTOR_PUSH(numberer->arena, cuts, cut);
  }
  /* A slice may equal a whole term of this round, which is then not cut. */
  FOR_EACH (cut, cuts)
    FOR_EACH (use, cut->slices) VECTOR_PUSH(numberer->arena, slices, use->form);
  /* Slices are computed side by side, so they share only what lies in one place. */
  forms_build(numberer, slices, 0);
  FOR_EACH (cut, cuts) {
    if (cut->form->built.shape) continue;
    FOR_EACH (use, cut->slices) {
      VECTOR_PUSH(numberer->arena, cut->rest, form_value(numberer, *use, cut->form->type));
      VECTOR_PUSH(numberer->arena, numberer->result->slices, use->form->built.shape);
    }
    cut->form->operands = cut->rest;
  }
}
