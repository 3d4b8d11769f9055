/* From forms back to binary operations: operands of equal weight are put together, cliques are
   found among all those terms at once, and each weight is applied one time. */
#include "gimple-passes/scalar-replacement/numbering/terms.h"

#include <stdlib.h>

#include "gimple-passes/reassociation/regroup.h"
#include "plugin/gcc/types.h"

enum { PINNED_KIND = 1U << AXES, SHORTEST_OVERLAP = 6 };

struct signed_value {
  struct instance value;
  bool negative;
};

/* The operands of FORM that have one weight. */
struct share {
  struct form *form;
  struct weight weight;
  VECTOR(struct term_operand) operands;
};

struct forest {
  struct numberer *numberer;
  enum gcc_opcode opcode;
  VECTOR(struct share) shares;
  VECTOR(struct signed_value) names;
  VECTOR(unsigned) kinds;
  struct map name_of;
};

static unsigned name_for(struct forest *forest, const struct shape *shape) {
  struct arena *arena = forest->numberer->arena;
  unsigned *name = map_find(&forest->name_of, shape, 0);
  if (name) return *name;
  name = ARENA_NEW(arena, unsigned, 1);
  *name = forest->names.count;
  map_store(arena, &forest->name_of, shape, 0, name);
  VECTOR_PUSH(arena, forest->names, (struct signed_value){.value = {.shape = shape}});
  VECTOR_PUSH(arena, forest->kinds, shape->pinned ? PINNED_KIND + *name : shape->axes);
  return *name;
}

static void add_form(struct forest *forest, struct form *form) {
  struct numberer *numberer = forest->numberer;
  unsigned first = forest->shares.count;
  FOR_EACH (operand, form->operands) {
    struct instance value = shape_convert(numberer->shapes, form->type, operand->value);
    struct weight weight = operand->weight;
    bool inverse = weight.factor < 0;
    if (inverse) weight.factor = -weight.factor;
    unsigned index = value.shape->pinned ? forest->shares.count : first;
    while (index < forest->shares.count &&
           (forest->shares.items[index].weight.factor != weight.factor ||
            weight_compare_invariants(&forest->shares.items[index].weight, &weight) ||
            forest->kinds.items[forest->shares.items[index].operands.items[0].name] >= PINNED_KIND))
      index++;
    if (index == forest->shares.count)
      VECTOR_PUSH(numberer->arena, forest->shares, (struct share){form, weight, {0}});
    struct term_operand member = {name_for(forest, value.shape),
                                  instance_shift(value, form->where).offset, inverse};
    VECTOR_PUSH(numberer->arena, forest->shares.items[index].operands, member);
  }
}

/* Invariants first, so that they are combined outside the loop; a recurrence last, to keep its
   chain short and recognizable. */
static int by_rank(const void *first, const void *second) {
  const struct signed_value *a = first, *b = second;
  const struct shape *x = a->value.shape, *y = b->value.shape;
  if (x->pinned != y->pinned) return x->pinned - y->pinned;
  unsigned x_rank = x->axes & axis_bit(AXIS_COLUMN) ? 2 : x->axes != 0,
           y_rank = y->axes & axis_bit(AXIS_COLUMN) ? 2 : y->axes != 0;
  if (x_rank != y_rank) return x_rank < y_rank ? -1 : 1;
  int order = instance_compare(a->value, b->value);
  return order ? order : a->negative - b->negative;
}

static struct signed_value join(struct forest *forest, struct signed_value a,
                                struct signed_value b) {
  struct shapes *shapes = forest->numberer->shapes;
  gcc_type type = a.value.shape->type;
  if (a.negative == b.negative)
    return (struct signed_value){shape_binary(shapes, forest->opcode, type, a.value, b.value),
                                 a.negative};
  struct instance plus = a.negative ? b.value : a.value, minus = a.negative ? a.value : b.value;
  return (struct signed_value){shape_binary(shapes, GCC_OP_SUBTRACT, type, plus, minus), false};
}

static struct signed_value chain(struct forest *forest, struct signed_value *values,
                                 unsigned count) {
  qsort(values, count, sizeof(struct signed_value), by_rank);
  struct signed_value all = values[0];
  for (unsigned i = 1; i < count; i++) all = join(forest, all, values[i]);
  return all;
}

static struct signed_value operand_value(const struct forest *forest, struct term_operand operand) {
  struct signed_value named = forest->names.items[operand.name];
  return (struct signed_value){instance_shift(named.value, operand.offset),
                               named.negative != operand.inverse};
}

static struct signed_value build_term(struct forest *forest, struct term term) {
  struct signed_value *values = ARENA_NEW(forest->numberer->arena, struct signed_value, term.count);
  for (unsigned i = 0; i < term.count; i++) values[i] = operand_value(forest, term.operands[i]);
  return chain(forest, values, term.count);
}

/* An operand may count twice in a minimum, so a long run is two shorter ones that overlap. */
static struct signed_value build_run(struct forest *forest, struct signed_value first,
                                     struct offset step, int length) {
  if (length == 1) return first;
  int half = (length + 1) / 2;
  struct signed_value early = build_run(forest, first, step, half), late = early;
  for (int i = half; i < length; i++) late.value = instance_shift(late.value, step);
  return join(forest, early, late);
}

static void cover_run(struct forest *forest, struct share *share) {
  struct term_operand *operands = share->operands.items;
  unsigned count = share->operands.count;
  if (count < SHORTEST_OVERLAP || forest->opcode == GCC_OP_ADD ||
      forest->opcode == GCC_OP_MULTIPLY || forest->opcode == GCC_OP_XOR)
    return;
  struct offset step = offset_subtract(operands[1].offset, operands[0].offset);
  for (unsigned i = 1; i < count; i++)
    if (operands[i].name != operands[0].name ||
        offset_compare(offset_subtract(operands[i].offset, operands[i - 1].offset), step))
      return;
  struct instance run =
      build_run(forest, operand_value(forest, operands[0]), step, (int)count).value;
  operands[0] = (struct term_operand){name_for(forest, run.shape), run.offset, false};
  share->operands.count = 1;
}

static struct term *find_cliques(struct forest *forest, unsigned shift_axes) {
  struct numberer *numberer = forest->numberer;
  struct regrouping problem = {.terms =
                                   ARENA_NEW(numberer->arena, struct term, forest->shares.count),
                               .shift_axes = shift_axes,
                               .close_axis = AXIS_COLUMN};
  FOR_EACH (share, forest->shares) {
    if (numberer->grouping->finds_cliques && shift_axes) cover_run(forest, share);
    problem.terms[problem.term_count++] =
        (struct term){share->operands.items, share->operands.count};
  }
  problem.kinds = forest->kinds.items;
  problem.name_count = forest->names.count;
  if (numberer->grouping->finds_cliques) regroup(numberer->arena, &problem);
  FOR_EACH (clique, problem.cliques) {
    struct signed_value built = build_term(forest, clique->term);
    VECTOR_PUSH(numberer->arena, forest->names, built);
    VECTOR_PUSH(numberer->arena, numberer->result->cliques,
                (struct found_clique){built.value, clique->term.count, clique->affinity});
  }
  return problem.terms;
}

void forms_build(struct numberer *numberer, form_list forms, unsigned shift_axes) {
  if (!forms.count) return;
  struct forest forest = {numberer, .opcode = forms.items[0]->opcode};
  struct map added = {0};
  FOR_EACH (form, forms) {
    if (!(*form)->built.shape && !map_find(&added, *form, 0)) add_form(&forest, *form);
    map_store(numberer->arena, &added, *form, 0, *form);
  }
  const struct term *terms = find_cliques(&forest, shift_axes);
  const struct share *shares = forest.shares.items;
  struct signed_value *parts = ARENA_NEW(numberer->arena, struct signed_value, forest.shares.count);
  for (unsigned i = 0, first = 0; i < forest.shares.count; i++) {
    parts[i] = build_term(&forest, terms[i]);
    parts[i].value = weight_apply(numberer->shapes, shares[i].weight, parts[i].value);
    struct form *form = shares[i].form;
    if (i + 1 < forest.shares.count && shares[i + 1].form == form) continue;
    struct signed_value all = chain(&forest, parts + first, i + 1 - first);
    struct instance value =
        weight_apply(numberer->shapes, weight_of(all.negative ? -1 : 1), all.value);
    form->built = instance_shift(value, offset_subtract((struct offset){0}, form->where));
    first = i + 1;
  }
}
