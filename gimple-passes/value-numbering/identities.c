/* Numbers an operation: constants are folded, identities applied and operands put in order before
   the table is consulted. */
#include "gimple-passes/value-numbering/numbering.h"

#include "plugin/gcc/types.h"

struct term {
  gcc_operation operation;
  unsigned count;
  value_number operands[GCC_MAX_OPERANDS];
};

static const value_number NO_VALUE = {0};

static gcc_value constant_of(const struct vn *vn, value_number value) {
  gcc_value leaf = vn_leaf_of(vn, value);
  return leaf && !gcc_value_is_name(leaf) ? leaf : NULL;
}

/* GCC's folder knows which identities hold for NaNs, signed zeros and the rounding mode. It has
   seen the statement as written, so it is asked again only if numbering has taught us more. */
static value_number fold(struct vn *vn, const struct gcc_expression *written,
                         const struct term *term) {
  struct gcc_expression known = *written;
  bool is_news = false;
  for (unsigned i = 0; i < term->count; i++) {
    gcc_value constant = constant_of(vn, term->operands[i]);
    if (constant) known.operands[i] = constant;
    for (unsigned earlier = 0; earlier < i; earlier++)
      if (value_same(term->operands[earlier], term->operands[i]))
        known.operands[i] = known.operands[earlier];
    is_news |= known.operands[i] != written->operands[i];
  }
  gcc_value result = is_news ? gcc_expression_fold(&known) : NULL;
  if (!result || gcc_value_type(result) != gcc_operation_type(term->operation)) return NO_VALUE;
  if (!gcc_value_is_name(result)) return vn_leaf(vn, result);
  for (unsigned i = 0; i < term->count; i++)
    if (known.operands[i] == result) return term->operands[i];
  return NO_VALUE;
}

static void swap_operands(struct term *term) {
  value_number first = term->operands[0];
  term->operands[0] = term->operands[1];
  term->operands[1] = first;
}

static void set_opcode(struct term *term, enum gcc_opcode opcode) {
  term->operation = gcc_operation_make(opcode, gcc_operation_type(term->operation));
}

/* Older values first and constants last; and a > b is b < a. */
static void order_operands(const struct vn *vn, struct term *term) {
  enum gcc_opcode opcode = gcc_operation_opcode(term->operation);
  if (opcode == GCC_OP_GREATER || opcode == GCC_OP_GREATER_EQUAL) {
    set_opcode(term, opcode == GCC_OP_GREATER ? GCC_OP_LESS : GCC_OP_LESS_EQUAL);
    swap_operands(term);
  } else if (term->count >= 2 && gcc_operation_commutes(term->operation)) {
    bool first_is_constant = constant_of(vn, term->operands[0]) != NULL;
    bool second_is_constant = constant_of(vn, term->operands[1]) != NULL;
    if (first_is_constant != second_is_constant ? first_is_constant
                                                : term->operands[0].id > term->operands[1].id)
      swap_operands(term);
  }
}

/* The operands of VALUE if OPCODE made it. */
static const value_number *made_by(const struct vn *vn, value_number value,
                                   enum gcc_opcode opcode) {
  const struct value_key *key = value_table_key(vn->values, value);
  return key->operation && gcc_operation_opcode(key->operation) == opcode ? key->operands : NULL;
}

/* If WHOLE is PART combined with another value by the commutative OPCODE, that value. */
static value_number other_operand(const struct vn *vn, value_number whole, enum gcc_opcode opcode,
                                  value_number part) {
  const value_number *inner = made_by(vn, whole, opcode);
  if (inner && value_same(inner[0], part)) return inner[1];
  return inner && value_same(inner[1], part) ? inner[0] : NO_VALUE;
}

/* An integer operation that undoes the one before it, or repeats it to no effect. */
static value_number cancel(const struct vn *vn, const struct term *term) {
  enum gcc_opcode opcode = gcc_operation_opcode(term->operation);
  for (unsigned side = 0; side < term->count && side < 2; side++) {
    value_number outer = term->operands[side];
    value_number other = term->operands[1 - side];
    const value_number *inner = NULL;
    value_number rest = NO_VALUE;
    switch (opcode) {
    case GCC_OP_NEGATE:
    case GCC_OP_NOT: inner = made_by(vn, outer, opcode); return inner ? inner[0] : NO_VALUE;
    case GCC_OP_ADD: /* (a - b) + b */
      inner = made_by(vn, outer, GCC_OP_SUBTRACT);
      if (inner && value_same(inner[1], other)) rest = inner[0];
      break;
    case GCC_OP_SUBTRACT: /* (a + b) - b and a - (a - b) */
      inner = side == 1 ? made_by(vn, outer, GCC_OP_SUBTRACT) : NULL;
      if (inner && value_same(inner[0], other)) rest = inner[1];
      if (side == 0) rest = other_operand(vn, outer, GCC_OP_ADD, other);
      break;
    case GCC_OP_XOR: rest = other_operand(vn, outer, opcode, other); break;
    case GCC_OP_AND:
    case GCC_OP_OR:
    case GCC_OP_MIN:
    case GCC_OP_MAX:
      if (other_operand(vn, outer, opcode, other).id) rest = outer;
      break;
    default: return NO_VALUE;
    }
    if (rest.id) return rest;
  }
  return NO_VALUE;
}

/* a + a is a * 2, and (a + 1) + 2 is a + 3. Neither overflows unless the original does, which
   places.c relies on. */
static value_number normalise_sum(struct vn *vn, struct term *term) {
  gcc_type type = gcc_operation_type(term->operation);
  if (value_same(term->operands[0], term->operands[1]) && gcc_type_precision(type) > 2) {
    set_opcode(term, GCC_OP_MULTIPLY);
    term->operands[1] = vn_leaf(vn, gcc_value_canonical(gcc_constant(type, 2)));
    return NO_VALUE;
  }
  const value_number *inner = made_by(vn, term->operands[0], GCC_OP_ADD);
  int64_t first = 0;
  int64_t second = 0;
  int64_t sum = 0;
  int64_t kept = 0;
  if (!inner || !vn_integer_of(vn, inner[1], &first) ||
      !vn_integer_of(vn, term->operands[1], &second) || __builtin_add_overflow(first, second, &sum))
    return NO_VALUE;
  gcc_value constant = gcc_value_canonical(gcc_constant(type, sum));
  if (!gcc_value_integer(constant, &kept) || (kept != sum && !gcc_type_is_unsigned(type)))
    return NO_VALUE;
  if (kept == 0) return inner[0];
  term->operands[0] = inner[0];
  term->operands[1] = vn_leaf(vn, constant);
  return NO_VALUE;
}

static value_number simplify_integer(struct vn *vn, struct term *term) {
  gcc_type type = gcc_operation_type(term->operation);
  if (gcc_type_kind(type) != GCC_TYPE_INTEGER || !gcc_type_can_regroup(type)) return NO_VALUE;
  value_number value = cancel(vn, term);
  if (value.id || gcc_operation_opcode(term->operation) != GCC_OP_ADD) return value;
  return normalise_sum(vn, term);
}

value_number vn_number_operation(struct vn *vn, const struct vn_site *site) {
  const struct gcc_expression *written = site->expression;
  struct term term = {.operation = written->operation, .count = written->count};
  for (unsigned i = 0; i < term.count; i++)
    term.operands[i] = vn_operand(vn, written->operands[i], site->block);
  if (gcc_operation_opcode(term.operation) == GCC_OP_COPY) return term.operands[0];

  value_number value = fold(vn, written, &term);
  if (value.id) return value;
  order_operands(vn, &term);
  value = simplify_integer(vn, &term);
  if (value.id) return value;
  return vn_intern(vn, &(struct value_key){.operation = term.operation,
                                           .count = term.count,
                                           .operands = term.operands});
}
