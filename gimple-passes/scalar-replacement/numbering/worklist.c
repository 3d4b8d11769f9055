/* The ready and deferred lists. An operation is numbered once its operands are. A term is deferred
   until nothing else is ready; then all the deferred terms of an operator are regrouped together,
   with value numbers for names, and the numbering goes on. */
#include "gimple-passes/scalar-replacement/numbering/terms.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/types.h"

enum { MAX_OPERANDS = 4000 };

/* Chains of these are terms; so is a product by an invariant, which is a sum of one operand. */
static const enum gcc_opcode operators[] = {GCC_OP_MULTIPLY, GCC_OP_ADD, GCC_OP_MIN, GCC_OP_MAX,
                                            GCC_OP_AND,      GCC_OP_OR,  GCC_OP_XOR};

struct piece {
  struct weight weight;
  struct node *node;
  struct offset offset;
};

struct node {
  const struct shape *source;
  struct offset where;
  enum gcc_opcode term; /* GCC_OP_OTHER if it is none. */
  struct weight weight; /* The invariant factors of a product. */
  VECTOR(struct piece) pieces;
  struct form_use use;
  struct weighted result;
};

struct worklist {
  struct numberer numberer;
  struct map nodes;
  struct map wanted; /* Shapes whose own value is needed, so that flattening them saves nothing. */
  VECTOR(struct node *) waiting; /* Operands first. */
  unsigned operands;
  struct map narrowed, quietened;
};

static bool is_float(const struct shape *shape) {
  return gcc_type_kind(shape->type) == GCC_TYPE_FLOAT;
}

static enum gcc_opcode term_of(const struct worklist *list, const struct shape *shape) {
  gcc_type type = shape->type;
  bool whole = gcc_type_kind(type) == GCC_TYPE_INTEGER &&
               gcc_type_precision(type) == 8 * gcc_type_bytes(type) &&
               gcc_type_precision(type) <= 64;
  if (!list->numberer.grouping->flattens || !shape->axes || !shape->count ||
      (!whole && !is_float(shape)))
    return GCC_OP_OTHER;
  bool regroups = gcc_type_can_regroup(type) &&
                  (whole || (gcc_type_significand_bits(type) && gcc_type_bytes(type) >= 4 &&
                             gcc_type_bytes(type) <= 8));
  switch (shape->opcode) {
  case GCC_OP_CONVERT: {
    gcc_type from = shape->operands[0].shape->type;
    bool changes_sign_only = whole && gcc_type_kind(from) == GCC_TYPE_INTEGER &&
                             gcc_type_precision(from) == gcc_type_precision(type);
    return regroups && changes_sign_only ? GCC_OP_ADD : GCC_OP_OTHER;
  }
  case GCC_OP_ADD:
  case GCC_OP_SUBTRACT:
  case GCC_OP_NEGATE: return regroups ? GCC_OP_ADD : GCC_OP_OTHER;
  case GCC_OP_MULTIPLY:
    return !regroups ? GCC_OP_OTHER : shape_is_scaling(shape) ? GCC_OP_ADD : GCC_OP_MULTIPLY;
  case GCC_OP_MIN:
  case GCC_OP_MAX:
  case GCC_OP_AND:
  case GCC_OP_OR:
  case GCC_OP_XOR: return gcc_operation_commutes(shape->operation) ? shape->opcode : GCC_OP_OTHER;
  default: return GCC_OP_OTHER;
  }
}

static bool absorbs(const struct worklist *list, enum gcc_opcode term,
                    const struct shape *operand) {
  enum gcc_opcode inner = term_of(list, operand);
  return inner != GCC_OP_OTHER && (inner == term || (term == GCC_OP_MULTIPLY && is_float(operand) &&
                                                     shape_is_scaling(operand)));
}

static void find_wanted(struct worklist *list, struct map *seen, const struct shape *shape) {
  if (map_find(seen, shape, 0)) return;
  map_store(list->numberer.arena, seen, shape, 0, seen);
  for (unsigned i = 0; i < shape->count && shape->axes; i++) {
    const struct shape *operand = shape->operands[i].shape;
    if (!absorbs(list, term_of(list, shape), operand) && !shape_is_scaling(shape))
      map_store(list->numberer.arena, &list->wanted, operand, 0, list);
    find_wanted(list, seen, operand);
  }
}

static struct node *node_for(struct worklist *list, struct instance instance);

static void add_piece(struct worklist *list, struct node *node, struct weight weight,
                      struct instance operand) {
  struct piece piece = {weight, node_for(list, instance_shift(operand, node->where)),
                        operand.offset};
  VECTOR_PUSH(list->numberer.arena, node->pieces, piece);
}

/* Adds the operands of INSTANCE, times WEIGHT, to the term NODE. */
static void flatten(struct worklist *list, struct node *node, struct weight weight,
                    struct instance instance) {
  const struct shape *shape = instance.shape;
  unsigned first = 0, end = shape->count;
  if (shape_is_scaling(shape)) {
    struct weight by;
    first = shape->operands[0].shape->axes ? 0 : 1;
    end = first + 1;
    weight_from(shape->operands[1 - first].shape, &by);
    list->numberer.gave_up |=
        !weight_multiply(node->term == GCC_OP_ADD ? &weight : &node->weight, by);
  }
  for (unsigned i = first; i < end && !list->numberer.gave_up; i++) {
    struct instance operand = instance_operand(instance, i);
    struct weight share = weight;
    if (shape->opcode == GCC_OP_NEGATE || (shape->opcode == GCC_OP_SUBTRACT && i))
      share.factor = -share.factor;
    list->numberer.gave_up |= ++list->operands > MAX_OPERANDS;
    if (absorbs(list, node->term, operand.shape) && !map_find(&list->wanted, operand.shape, 0))
      flatten(list, node, share, operand);
    else
      add_piece(list, node, share, operand);
  }
}

static struct node *node_for(struct worklist *list, struct instance instance) {
  const struct shape *shape = instance.shape;
  struct node *node = map_find(&list->nodes, shape, 0);
  if (node) return node;
  node = ARENA_NEW(list->numberer.arena, struct node, 1);
  *node = (struct node){shape, instance.offset, term_of(list, shape), .weight = weight_of(1)};
  map_store(list->numberer.arena, &list->nodes, shape, 0, node);
  if (!shape->axes || !shape->count) {
    node->result = (struct weighted){weight_of(1), {.shape = shape}, shape->range};
    return node;
  }
  if (node->term != GCC_OP_OTHER)
    flatten(list, node, weight_of(1), (struct instance){.shape = shape});
  for (unsigned i = 0; node->term == GCC_OP_OTHER && i < shape->count; i++)
    add_piece(list, node, weight_of(1), shape->operands[i]);
  VECTOR_PUSH(list->numberer.arena, list->waiting, node);
  return node;
}

static struct weighted piece_value(const struct piece *piece) {
  struct weighted value = piece->node->result;
  value.value = instance_shift(value.value, piece->offset);
  return value;
}

static struct instance whole_value(struct shapes *shapes, struct weighted value) {
  return weight_apply(shapes, value.weight, value.value);
}

static bool is_opposite(struct instance a, struct instance b) {
  return a.shape->opcode == GCC_OP_NEGATE && instance_same(instance_operand(a, 0), b);
}

static bool is_negative_constant(const struct shape *shape) {
  int64_t whole = 0;
  double real = 0;
  if (shape_is_integer(shape, &whole))
    return whole < 0 && whole > INT32_MIN && gcc_type_bytes(shape->type) >= 4;
  return shape->kind == SHAPE_VALUE && gcc_value_real(shape->value, &real) && real < 0;
}

static void number_operation(struct shapes *shapes, struct node *node) {
  const struct shape *shape = node->source;
  struct instance operands[GCC_MAX_OPERANDS] = {{0}};
  bool is_even = is_float(shape) && (shape->opcode == GCC_OP_ABS ||
                                     gcc_operation_function(shape->operation) == GCC_FUNCTION_COS);
  bool is_odd = is_float(shape) && !gcc_type_honors_rounding(shape->type) &&
                (shape->opcode == GCC_OP_DIVIDE || shape->opcode == GCC_OP_CONVERT);
  double sign = 1;
  for (unsigned i = 0; i < shape->count; i++) {
    struct weighted operand = piece_value(&node->pieces.items[i]);
    if ((is_even || is_odd) && operand.weight.factor < 0) {
      operand.weight.factor = -operand.weight.factor;
      sign = is_odd ? -sign : sign;
    }
    operands[i] = whole_value(shapes, operand);
  }
  if (shape->opcode == GCC_OP_DIVIDE && (is_odd || !is_float(shape)) &&
      is_negative_constant(operands[0].shape)) {
    /* GCC has folded a subtraction into the dividend. */
    operands[0] = shape_unary(shapes, GCC_OP_NEGATE, shape->type, operands[0]);
    sign = -sign;
  }
  if (is_even) operands[0] = drop_sign(shapes, operands[0]);
  if (shape->opcode == GCC_OP_MULTIPLY && is_float(shape) &&
      !gcc_type_honors_rounding(shape->type)) {
    bool opposite = is_opposite(operands[0], operands[1]) || is_opposite(operands[1], operands[0]);
    if (opposite || instance_same(operands[0], operands[1]))
      operands[0] = operands[1] = drop_sign(shapes, operands[0]);
    if (opposite) sign = -1;
  }
  struct instance value = shape_operation(shapes, shape->operation, shape->count, operands);
  node->result =
      (struct weighted){weight_of(sign), value, sign < 0 ? value.shape->range : shape->range};
}

/* Regrouped signed arithmetic could overflow where the source does not. */
static gcc_type working_type(const struct node *node) {
  bool may_overflow = node->term == GCC_OP_ADD || node->term == GCC_OP_MULTIPLY;
  return may_overflow && !is_float(node->source) ? gcc_type_unsigned(node->source->type)
                                                 : node->source->type;
}

static void find_form(struct numberer *numberer, struct node *node, form_list *fresh) {
  weighted_list operands = {0};
  FOR_EACH (piece, node->pieces) {
    struct weighted operand = piece_value(piece);
    struct weight *into = node->term == GCC_OP_ADD        ? &piece->weight
                          : node->term == GCC_OP_MULTIPLY ? &node->weight
                                                          : NULL;
    if (!into || !weight_multiply(into, operand.weight)) {
      operand.value = whole_value(numberer->shapes, operand);
      operand.range = piece->node->source->range;
    }
    operand.weight = piece->weight;
    VECTOR_PUSH(numberer->arena, operands, operand);
  }
  node->use = form_find(numberer, node->term, working_type(node), operands, node->where, fresh);
}

/* A floating term hands its weight on to its users. */
static void finish_term(struct numberer *numberer, struct node *node) {
  if (node->term == GCC_OP_MULTIPLY) node->use.weight = node->weight;
  node->result = form_value(numberer, node->use, working_type(node));
  if (is_float(node->source)) return;
  struct instance value = shape_convert(numberer->shapes, node->source->type,
                                        whole_value(numberer->shapes, node->result));
  shape_confine(value.shape, node->source->range);
  node->result = (struct weighted){weight_of(1), value, node->source->range};
}

static bool is_ready(const struct node *node) {
  FOR_EACH (piece, node->pieces)
    if (!piece->node->result.value.shape) return false;
  return true;
}

static void run_round(struct worklist *list) {
  struct numberer *numberer = &list->numberer;
  VECTOR(struct node *) deferred = {0};
  unsigned blocked = 0;
  FOR_EACH (node, list->waiting)
    if (!is_ready(*node))
      list->waiting.items[blocked++] = *node;
    else if ((*node)->term == GCC_OP_OTHER)
      number_operation(numberer->shapes, *node);
    else
      VECTOR_PUSH(numberer->arena, deferred, *node);
  list->waiting.count = blocked;

  for (unsigned i = 0; i < COUNT_OF(operators); i++) {
    form_list fresh = {0};
    FOR_EACH (node, deferred)
      if ((*node)->term == operators[i]) find_form(numberer, *node, &fresh);
    if (numberer->grouping->slices) forms_slice(numberer, fresh);
    forms_build(numberer, fresh, numberer->grouping->shift_axes);
  }
  FOR_EACH (node, deferred) finish_term(numberer, *node);
}

static struct instance final_value(struct worklist *list, struct piece piece) {
  struct numberer *numberer = &list->numberer;
  struct instance value = whole_value(numberer->shapes, piece_value(&piece));
  if (numberer->grouping->narrows) value = narrow_operations(numberer, &list->narrowed, value);
  return quieten_comparisons(numberer->shapes, &list->quietened, value);
}

struct errno_calls {
  struct map seen;
  VECTOR(struct instance) found;
};

static void find_errno_calls(struct arena *arena, struct errno_calls *calls,
                             struct instance instance) {
  const struct shape *shape = instance.shape;
  if (!shape || !shape->count || map_find(&calls->seen, shape, offset_tag(instance.offset))) return;
  map_store(arena, &calls->seen, shape, offset_tag(instance.offset), calls);
  if (gcc_operation_sets_errno(shape->operation)) VECTOR_PUSH(arena, calls->found, instance);
  for (unsigned i = 0; i < shape->count; i++)
    find_errno_calls(arena, calls, instance_operand(instance, i));
}

/* A call is lost if it cancels, if its weight wraps to zero, or if it chooses between equals. One
   whose argument cancels would leave the loop, and so change places with the others. */
static bool loses_errno_call(struct worklist *list, const struct instance *roots, unsigned count) {
  struct numberer *numberer = &list->numberer;
  struct errno_calls before = {0}, after = {0};
  for (unsigned i = 0; i < count; i++) {
    find_errno_calls(numberer->arena, &before, roots[i]);
    find_errno_calls(numberer->arena, &after, numberer->result->roots[i]);
  }
  FOR_EACH (call, before.found) {
    struct instance value =
        final_value(list, (struct piece){.node = node_for(list, *call), .offset = call->offset});
    if (value.shape->axes != call->shape->axes ||
        !map_find(&after.seen, value.shape, offset_tag(value.offset)))
      return true;
  }
  return false;
}

struct numbered number_nest(struct nest *nest, const struct instance *roots,
                            const struct grouping *grouping) {
  struct numbered result = {0};
  struct worklist list = {.numberer = {nest->arena, nest->shapes, grouping, .result = &result}};
  struct map seen = {0};
  unsigned count = nest_root_count(nest);
  for (unsigned i = 0; i < count; i++) {
    if (!roots[i].shape) continue;
    map_store(nest->arena, &list.wanted, roots[i].shape, 0, &list);
    find_wanted(&list, &seen, roots[i].shape);
  }
  struct piece *pieces = ARENA_NEW(nest->arena, struct piece, count);
  for (unsigned i = 0; i < count; i++)
    if (roots[i].shape)
      pieces[i] = (struct piece){.node = node_for(&list, roots[i]), .offset = roots[i].offset};
  while (list.waiting.count && !list.numberer.gave_up) run_round(&list);
  if (list.numberer.gave_up) return result;
  result.roots = ARENA_NEW(nest->arena, struct instance, count);
  for (unsigned i = 0; i < count; i++)
    if (roots[i].shape) result.roots[i] = final_value(&list, pieces[i]);
  if (nest->errno_codes && loses_errno_call(&list, roots, count)) result.roots = NULL;
  return result;
}
