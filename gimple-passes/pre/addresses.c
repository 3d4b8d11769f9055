/* Value numbers for array references (section 4.4.1).

   The thesis numbers a[i] by its array and index. GIMPLE spells the same element in many ways, so
   an address is numbered as a linear form instead. Two addresses with the same row, the form less
   its constant, are a known distance apart. That separates out[k] from out[k + 1] where GCC's
   oracle sees only two unrelated pointers. */
#include "gimple-passes/pre/terms.h"

#include "plugin/gcc/address.h"
#include "plugin/gcc/ranges.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"
#include "plugin/support/numbers.h"

enum { MAX_DEPTH = 12 };

/* In a type narrower than an address, arithmetic may wrap, and the form then matches the value only
   in the bits of that type. It is exact again once its bounds show that it did not wrap. */
struct linear_facts {
  struct linear form;
  bool is_exact, is_bounded;
  int64_t least, most;
};

static unsigned address_bits(void) { return gcc_type_precision(gcc_type_size()); }

static int64_t add_scaled(int64_t sum, int64_t factor, int64_t scale) {
  return sign_extend((uint64_t)multiply_add(sum, factor, scale), address_bits());
}

static bool add_atom(struct linear *sum, struct term *atom, int64_t scale) {
  int64_t number = 0;
  if (atom->kind == TERM_LEAF && gcc_value_integer(atom->leaf, &number)) {
    sum->offset = add_scaled(sum->offset, number, scale);
    return true;
  }
  struct linear result = {.base = sum->base, .offset = sum->offset};
  for (unsigned i = 0; i < sum->count || atom;) {
    struct term *next = atom;
    int64_t next_scale = scale;
    if (i < sum->count && (!atom || sum->atoms[i]->number.id <= atom->number.id)) {
      next = sum->atoms[i];
      next_scale = add_scaled(sum->scales[i++], next == atom, scale);
    }
    if (next == atom) atom = NULL;
    if (!next_scale) continue;
    if (result.count == LINEAR_MAX_ATOMS) return false;
    result.atoms[result.count] = next;
    result.scales[result.count++] = next_scale;
  }
  *sum = result;
  return true;
}

/* An address keeps its one pointer, so that it can be rebuilt with the same provenance. */
static bool add_form(struct linear *sum, const struct linear *part, int64_t scale) {
  if (part->base && (sum->base || scale != 1)) return false;
  if (part->base) sum->base = part->base;
  sum->offset = add_scaled(sum->offset, part->offset, scale);
  for (unsigned i = 0; i < part->count; i++)
    if (!add_atom(sum, part->atoms[i], add_scaled(0, part->scales[i], scale))) return false;
  return true;
}

static struct linear_facts opaque(struct terms *terms, gcc_value value) {
  struct linear_facts facts = {.is_exact = true};
  struct term *term = terms_value(terms, value);
  if (gcc_type_kind(term->type) == GCC_TYPE_POINTER) {
    facts.form.base = term;
    return facts;
  }
  facts.is_bounded = gcc_value_bounds(value, &facts.least, &facts.most);
  add_atom(&facts.form, term, 1);
  return facts;
}

static struct linear_facts facts_of(struct terms *terms, gcc_value value, unsigned depth);

static struct linear_facts exact_facts(struct terms *terms, gcc_value value, unsigned depth) {
  struct linear_facts facts = facts_of(terms, value, depth);
  return facts.is_exact ? facts : opaque(terms, value);
}

/* Whether a form with these bounds, which has the bits of VALUE, must be VALUE itself: it cannot
   reach any other number with those bits. */
static bool is_pinned(const struct linear_facts *facts, gcc_value value) {
  unsigned bits = gcc_type_precision(gcc_value_type(value));
  int64_t least = 0, most = 0;
  if (bits == address_bits()) return true;
  if (bits > 32 || !facts->is_bounded || !gcc_value_bounds(value, &least, &most)) return false;
  int64_t period = INT64_C(1) << bits;
  return facts->most < least + period && facts->least > most - period;
}

static bool accumulate(struct linear_facts *sum, const struct linear_facts *part, int64_t scale) {
  int64_t low = 0, high = 0;
  sum->is_bounded = sum->is_bounded && part->is_bounded &&
                    !__builtin_mul_overflow(scale < 0 ? part->most : part->least, scale, &low) &&
                    !__builtin_mul_overflow(scale < 0 ? part->least : part->most, scale, &high) &&
                    !__builtin_add_overflow(sum->least, low, &sum->least) &&
                    !__builtin_add_overflow(sum->most, high, &sum->most);
  return add_form(&sum->form, &part->form, scale);
}

static bool add_address(struct terms *terms, struct linear *sum, const struct gcc_address *address,
                        unsigned depth) {
  struct linear_facts part = gcc_value_is_name(address->base)
                                 ? exact_facts(terms, address->base, depth)
                                 : opaque(terms, address->base);
  sum->offset = add_scaled(sum->offset, address->offset, 1);
  bool known = add_form(sum, &part.form, 1);
  for (unsigned i = 0; known && i < address->count; i++) {
    part = exact_facts(terms, address->indices[i], depth);
    known = add_form(sum, &part.form, address->strides[i]);
  }
  return known;
}

static bool convert(struct terms *terms, gcc_type type, gcc_value operand, unsigned depth,
                    struct linear_facts *result) {
  gcc_type from = gcc_value_type(operand);
  if ((gcc_type_kind(from) == GCC_TYPE_POINTER) != (gcc_type_kind(type) == GCC_TYPE_POINTER) ||
      gcc_type_precision(from) > address_bits())
    return false;
  bool widens = gcc_type_precision(type) > gcc_type_precision(from);
  *result = widens ? exact_facts(terms, operand, depth) : facts_of(terms, operand, depth);
  result->is_exact = false;
  return true;
}

/* The scale of each operand, if EXPRESSION is a sum of their multiples. */
static bool operand_scales(const struct gcc_expression *expression, int64_t scales[2]) {
  int64_t shift = 0;
  scales[0] = 1;
  scales[1] = 0;
  switch (gcc_operation_opcode(expression->operation)) {
  case GCC_OP_COPY: return true;
  case GCC_OP_NEGATE: scales[0] = -1; return true;
  case GCC_OP_ADD:
  case GCC_OP_POINTER_ADD: scales[1] = 1; return true;
  case GCC_OP_SUBTRACT: scales[1] = -1; return true;
  case GCC_OP_MULTIPLY: return gcc_value_signed(expression->operands[1], &scales[0]);
  case GCC_OP_SHIFT_LEFT:
    if (!gcc_value_signed(expression->operands[1], &shift) || shift < 0 || shift > 30) return false;
    scales[0] = INT64_C(1) << shift;
    return true;
  default: return false;
  }
}

static bool decompose(struct terms *terms, const struct gcc_expression *expression, unsigned depth,
                      struct linear_facts *result) {
  gcc_type type = gcc_operation_type(expression->operation);
  enum gcc_opcode opcode = gcc_operation_opcode(expression->operation);
  if (opcode == GCC_OP_CONVERT) return convert(terms, type, expression->operands[0], depth, result);
  int64_t scales[2];
  if (!operand_scales(expression, scales)) return false;
  /* The statement ran, so it did not overflow. GCC defines what a left shift loses. */
  bool never_wraps = opcode == GCC_OP_COPY || (gcc_type_overflow(type) == GCC_OVERFLOW_UNDEFINED &&
                                               opcode != GCC_OP_SHIFT_LEFT);
  *result = (struct linear_facts){.is_exact = never_wraps, .is_bounded = true};
  for (unsigned i = 0; i < expression->count && i < 2; i++) {
    gcc_value operand = expression->operands[i];
    if (!scales[i]) continue;
    struct linear_facts part = {.is_bounded = true};
    /* A constant pointer is a base like any other, since every address needs one. */
    if (opcode != GCC_OP_COPY && gcc_type_kind(gcc_value_type(operand)) != GCC_TYPE_POINTER &&
        gcc_value_signed(operand, &part.form.offset))
      part.least = part.most = part.form.offset;
    else
      part = never_wraps ? exact_facts(terms, operand, depth) : facts_of(terms, operand, depth);
    if (!accumulate(result, &part, scales[i])) return false;
  }
  return true;
}

static bool derive(struct terms *terms, gcc_value value, unsigned depth,
                   struct linear_facts *result) {
  struct gcc_address address;
  if (gcc_value_address(value, &address)) {
    *result = (struct linear_facts){.is_exact = true};
    return add_address(terms, &result->form, &address, depth);
  }
  gcc_stmt definition = gcc_value_definition(value);
  if (!definition) return false;
  if (gcc_stmt_kind(definition) != GCC_STMT_PHI) {
    struct gcc_expression expression;
    return gcc_stmt_expression(definition, &expression) &&
           decompose(terms, &expression, depth, result);
  }
  /* A phi with one argument has been numbered as a copy. */
  if (gcc_block_pred_count(gcc_value_block(value)) != 1 || terms_value(terms, value)->leaf == value)
    return false;
  *result = facts_of(terms, gcc_phi_argument(definition, 0), depth);
  return true;
}

static struct linear_facts facts_of(struct terms *terms, gcc_value value, unsigned depth) {
  bool is_name = gcc_value_is_name(value);
  if (is_name && terms_facts(terms, value)->linear) return *terms_facts(terms, value)->linear;
  gcc_type type = gcc_value_type(value);
  enum gcc_type_kind kind = gcc_type_kind(type);
  struct linear_facts facts;
  if (depth == MAX_DEPTH || (kind != GCC_TYPE_INTEGER && kind != GCC_TYPE_POINTER) ||
      !derive(terms, value, depth + 1, &facts)) {
    facts = opaque(terms, value);
  } else {
    facts.is_exact = facts.is_exact || is_pinned(&facts, value);
    int64_t least = 0, most = 0;
    if (facts.is_exact && gcc_value_bounds(value, &least, &most)) {
      /* A form as wide as an address is exact even where it wraps, and then its bounds are not. */
      bool keeps = facts.is_bounded && gcc_type_precision(type) < address_bits();
      facts.least = keeps && facts.least > least ? facts.least : least;
      facts.most = keeps && facts.most < most ? facts.most : most;
      facts.is_bounded = true;
    }
  }
  if (is_name) {
    struct linear_facts *kept = ARENA_NEW(terms->arena, struct linear_facts, 1);
    *kept = facts;
    terms_facts(terms, value)->linear = kept;
  }
  return facts;
}

static struct term *intern_form(struct terms *terms, const struct linear *form) {
  value_number parts[1 + 2 * LINEAR_MAX_ATOMS] = {form->base->number};
  for (unsigned i = 0; i < form->count; i++) {
    parts[1 + 2 * i] = form->atoms[i]->number;
    parts[2 + 2 * i] =
        value_table_intern(terms->table, &(struct value_key){.tag = form->scales[i]});
  }
  bool is_new = false;
  struct value_key key = {.tag = form->offset, .count = 1 + 2 * form->count, .operands = parts};
  struct term *address = terms_intern(terms, &key, &is_new);
  if (!is_new) return address;
  struct linear *kept = ARENA_NEW(terms->arena, struct linear, 1);
  *kept = *form;
  address->kind = TERM_ADDRESS;
  address->linear = kept;
  terms_adopt(terms, address, form->base);
  for (unsigned i = 0; i < form->count; i++) terms_adopt(terms, address, form->atoms[i]);
  struct linear row = *form;
  row.offset = 0;
  address->row = form->offset ? intern_form(terms, &row) : address;
  return address;
}

struct term *address_of_access(struct terms *terms, gcc_stmt stmt, gcc_type *type) {
  struct gcc_address address;
  struct linear form = {0};
  *type = gcc_stmt_accessed_address(stmt, &address);
  if (!*type || !add_address(terms, &form, &address, 0)) return NULL;
  return intern_form(terms, &form);
}

/* Adds the base or atom PART, as it is spelled before LINK, to SUM. */
static bool add_translated(struct terms *terms, struct linear *sum, struct term *part,
                           int64_t scale, gcc_edge link, bool *steps) {
  struct term *translated = terms_translate(terms, part, link, steps);
  if (!translated) return false;
  if (translated != part && part->kind == TERM_LEAF) {
    gcc_value argument =
        gcc_phi_argument(gcc_value_definition(part->leaf), gcc_edge_pred_index(link));
    struct linear_facts facts = facts_of(terms, argument, 0);
    /* On this edge the argument is the phi, whose range may show that a step did not wrap. */
    if (!facts.is_exact && !is_pinned(&facts, part->leaf)) facts = opaque(terms, argument);
    return add_form(sum, &facts.form, scale);
  }
  if (gcc_type_kind(part->type) != GCC_TYPE_POINTER) return add_atom(sum, translated, scale);
  sum->base = translated;
  return true;
}

struct term *address_translate(struct terms *terms, struct term *address, gcc_edge link,
                               bool *steps) {
  const struct linear *form = address->linear;
  struct linear sum = {.offset = form->offset};
  bool known = add_translated(terms, &sum, form->base, 1, link, steps);
  for (unsigned i = 0; known && i < form->count; i++)
    known = add_translated(terms, &sum, form->atoms[i], form->scales[i], link, steps);
  return known ? intern_form(terms, &sum) : NULL;
}

struct term *address_plus(struct terms *terms, const struct term *address, int64_t bytes) {
  struct linear form = *address->linear;
  form.offset = add_scaled(form.offset, bytes, 1);
  return intern_form(terms, &form);
}
