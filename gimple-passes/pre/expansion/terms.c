#include "gimple-passes/pre/expansion/terms.h"

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/cfg.h"
#include "plugin/gcc/elements.h"
#include "plugin/gcc/memory.h"
#include "plugin/gcc/operation.h"
#include "plugin/gcc/scopes.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum {
  USUAL_HEIGHT = 8, /* A name whose term would be taller is a leaf. */
  THOROUGH_HEIGHT = 24,
  MAX_STORES_PASSED = 48,
  SUBSTITUTION_HEADROOM = 3, /* times the height that a statement's own term may have */
  COINCIDENCE_DEPTH = 5
};

struct term {
  unsigned height;
  unsigned shape; /* a hash that ignores states of memory */
  bool has_phi;
  gcc_stmt origin;    /* the statement that it was first derived from */
  gcc_edge last_link; /* the latest substitution, which spares shared subterms a second one */
  value_number last_image;
  value_number lacks; /* likewise, the latest phi that it was found not to contain */
  gcc_block newest_source;
};

struct terms {
  struct arena *arena;
  struct value_table *table;
  VECTOR(struct term) known; /* by number */
  value_number *of_name;
  unsigned max_height;
  bool thorough;
};

/* An operation over terms, on its way to becoming one. */
struct draft {
  gcc_operation operation;
  unsigned count;
  value_number operands[GCC_MAX_OPERANDS + 1];
  gcc_value memory;
  gcc_stmt origin;
};

struct terms *terms_create(struct arena *arena, bool thorough) {
  struct terms *terms = ARENA_NEW(arena, struct terms, 1);
  terms->arena = arena;
  terms->table = value_table_create(arena);
  terms->of_name = ARENA_NEW(arena, value_number, gcc_name_id_limit());
  terms->max_height = thorough ? THOROUGH_HEIGHT : USUAL_HEIGHT;
  terms->thorough = thorough;
  VECTOR_PUSH(arena, terms->known, (struct term){0});
  return terms;
}

const struct value_key *term_key(const struct terms *terms, value_number term) {
  return value_table_key(terms->table, term);
}

gcc_value term_leaf_value(const struct terms *terms, value_number term) {
  return (gcc_value)term_key(terms, term)->subject;
}

bool term_has_phi(const struct terms *terms, value_number term) {
  return terms->known.items[term.id].has_phi;
}

gcc_block term_newest_source(const struct terms *terms, value_number term) {
  return terms->known.items[term.id].newest_source;
}

bool terms_differ_beyond_memory(const struct terms *terms, value_number first,
                                value_number second) {
  return terms->known.items[first.id].shape != terms->known.items[second.id].shape;
}

static value_number leaf(struct terms *terms, gcc_value value) {
  value_number term = value_table_leaf(terms->table, gcc_value_canonical(value));
  if (term.id < terms->known.count) return term;
  gcc_stmt definition = gcc_value_definition(value);
  struct term made = {.has_phi = definition && gcc_stmt_kind(definition) == GCC_STMT_PHI};
  if (!gcc_value_is_memory(value)) {
    made.shape = term.id;
    if (gcc_value_is_name(value) && !made.has_phi) made.newest_source = gcc_value_block(value);
  }
  VECTOR_PUSH(terms->arena, terms->known, made);
  return term;
}

static value_number intern(struct terms *terms, struct draft draft) {
  bool commutes = gcc_operation_commutes(draft.operation);
  if (commutes && draft.operands[0].id > draft.operands[1].id) {
    value_number first = draft.operands[1];
    draft.operands[1] = draft.operands[0];
    draft.operands[0] = first;
  }
  if (draft.memory) draft.operands[draft.count++] = leaf(terms, draft.memory);
  struct value_key key = {
      .operation = draft.operation, .count = draft.count, .operands = draft.operands};
  value_number term = value_table_intern(terms->table, &key);
  if (term.id < terms->known.count) return term;

  struct term made = {
      .height = 1, .shape = gcc_operation_id(draft.operation), .origin = draft.origin};
  for (unsigned i = 0; i < draft.count; i++) {
    const struct term *operand = &terms->known.items[draft.operands[i].id];
    if (operand->height >= made.height) made.height = operand->height + 1;
    made.has_phi |= operand->has_phi;
    if (!made.newest_source ||
        (operand->newest_source && gcc_block_dominates(made.newest_source, operand->newest_source)))
      made.newest_source = operand->newest_source;
    made.shape +=
        (operand->shape ^ operand->shape >> 15) * (commutes ? 1 : 2 * i + 1) * 0x9e3779b1U;
  }
  VECTOR_PUSH(terms->arena, terms->known, made);
  return term;
}

/* DRAFT as GCC would write it; false unless all its operands are leaves. */
static bool spell_out(const struct terms *terms, const struct draft *draft,
                      struct gcc_expression *expression) {
  *expression = (struct gcc_expression){.operation = draft->operation, .count = draft->count};
  for (unsigned i = 0; i < draft->count; i++) {
    expression->operands[i] = term_leaf_value(terms, draft->operands[i]);
    if (!expression->operands[i]) return false;
  }
  return true;
}

static value_number term_within(struct terms *terms, gcc_value value, unsigned depth);

bool term_expression(gcc_stmt stmt, struct gcc_expression *expression) {
  if (gcc_stmt_expression(stmt, expression)) return !gcc_expression_depends_on_rounding(expression);
  return gcc_errno_call_expression(stmt, expression);
}

static bool matches(struct terms *terms, const struct gcc_expression *expression,
                    const struct draft *draft, unsigned depth) {
  if (expression->operation != draft->operation) return false;
  for (unsigned i = 0; i < draft->count; i++)
    if (!value_same(term_within(terms, expression->operands[i], depth), draft->operands[i]))
      return false;
  return true;
}

/* The term that STORE wrote, if it is what LOAD reads. */
static value_number stored_term(struct terms *terms, gcc_stmt store, const struct draft *load,
                                unsigned depth) {
  struct gcc_expression written;
  gcc_value value = gcc_stmt_stored(store) ? gcc_store_value(store) : NULL;
  bool is_read_back = value && gcc_value_type(value) == gcc_operation_type(load->operation) &&
                      gcc_store_expression(store, &written) &&
                      matches(terms, &written, load, depth);
  return is_read_back ? term_within(terms, value, depth) : (value_number){0};
}

/* GCC's oracle takes errno to be written as an int only, but C allows unsigned and char too.
   A reference that ivopts has rewritten is no element, and steps through some array instead. */
static bool may_write_errno(gcc_ref written, gcc_stmt call) {
  struct gcc_element element;
  return gcc_stmt_may_clobber(call, written) ||
         (gcc_ref_may_be_errno(written) && gcc_ref_element(written, &element));
}

/* Whether errno, once CALL has set it, has the same value after WRITER. */
static bool keeps_errno(struct terms *terms, gcc_stmt writer, const struct draft *call,
                        unsigned depth) {
  gcc_ref written = gcc_stmt_stored(writer);
  if (written) return !may_write_errno(written, call->origin);
  struct gcc_expression other;
  if (!gcc_errno_call_expression(writer, &other)) return false;
  unsigned codes =
      gcc_operation_errno_codes(call->operation) | gcc_operation_errno_codes(other.operation);
  return codes == GCC_ERRNO_DOMAIN || codes == GCC_ERRNO_RANGE ||
         matches(terms, &other, call, depth);
}

static void skip_to_errno(struct terms *terms, struct draft *call, unsigned depth) {
  for (unsigned passed = 0; passed < MAX_STORES_PASSED; passed++) {
    gcc_stmt writer = gcc_value_definition(call->memory);
    if (!writer || gcc_stmt_kind(writer) == GCC_STMT_PHI ||
        !keeps_errno(terms, writer, call, depth))
      return;
    call->memory = gcc_stmt_memory_in(writer);
  }
}

/* Moves LOAD's state of memory up past the stores that cannot touch it, and returns the last one
   that may. An address that is not all leaves has no name to show to the alias oracle; the
   reference it came from, perhaps in another iteration, tells only which object is meant. */
static gcc_stmt skip_harmless_stores(const struct terms *terms, struct draft *load) {
  struct gcc_expression spelled;
  bool exact = spell_out(terms, load, &spelled);
  gcc_ref ref = exact ? gcc_expression_ref(&spelled) : gcc_stmt_loaded(load->origin);
  ref = gcc_ref_without_inlined_restrict(ref);
  for (unsigned passed = 0; passed < MAX_STORES_PASSED; passed++) {
    gcc_stmt store = gcc_value_definition(load->memory);
    if (!store || gcc_stmt_kind(store) == GCC_STMT_PHI) return NULL;
    gcc_ref written = gcc_stmt_stored(store);
    if (exact ? gcc_stmt_may_clobber(store, ref)
              : !written || gcc_refs_may_ever_alias(written, ref))
      return store;
    load->memory = gcc_stmt_memory_in(store);
  }
  return NULL;
}

/* Whether the sum of these two OPERANDS adds a constant; if so, to what. */
static bool split_offset(const struct terms *terms, const value_number *operands,
                         value_number *base, gcc_value *offset) {
  for (unsigned i = 0; i < 2; i++) {
    *offset = term_leaf_value(terms, operands[i]);
    *base = operands[1 - i];
    if (*offset && !gcc_value_is_name(*offset) &&
        gcc_type_kind(gcc_value_type(*offset)) == GCC_TYPE_INTEGER)
      return true;
  }
  return false;
}

/* Gathers the constants of (x + a) + b, so that the i - 1 of one iteration meets the i of the one
   before. Returns x when they cancel. */
static value_number gather_offsets(struct terms *terms, struct draft *sum) {
  value_number inner = {0}, base = {0};
  struct gcc_expression offsets = {.count = 2};
  if (gcc_type_overflow(gcc_operation_type(sum->operation)) == GCC_OVERFLOW_TRAPS ||
      !split_offset(terms, sum->operands, &inner, &offsets.operands[0]) ||
      term_key(terms, inner)->operation != sum->operation ||
      !split_offset(terms, term_key(terms, inner)->operands, &base, &offsets.operands[1]))
    return (value_number){0};
  offsets.operation = gcc_operation_make(GCC_OP_ADD, gcc_value_type(offsets.operands[0]));
  gcc_value total = gcc_expression_fold(&offsets);
  int64_t number = 0;
  if (!total) return (value_number){0};
  if (gcc_value_integer(total, &number) && number == 0) return base;
  sum->operands[0] = base;
  sum->operands[1] = leaf(terms, total);
  return (value_number){0};
}

/* Turns (T)(x + a) into (T)x + a if T is no wider, since ivopts leaves indices in that form. */
static value_number lift_offset(struct terms *terms, const struct draft *conversion) {
  const struct value_key *sum = term_key(terms, conversion->operands[0]);
  if (!sum->operation || gcc_operation_opcode(sum->operation) != GCC_OP_ADD)
    return (value_number){0};
  gcc_type from = gcc_operation_type(sum->operation),
           to = gcc_operation_type(conversion->operation);
  struct draft base = *conversion;
  struct gcc_expression offset = {.operation = conversion->operation, .count = 1};
  if (gcc_type_kind(from) != GCC_TYPE_INTEGER || gcc_type_kind(to) != GCC_TYPE_INTEGER ||
      gcc_type_precision(to) > gcc_type_precision(from) ||
      gcc_type_overflow(to) == GCC_OVERFLOW_TRAPS ||
      !split_offset(terms, sum->operands, &base.operands[0], &offset.operands[0]))
    return (value_number){0};
  gcc_value narrow = gcc_expression_fold(&offset);
  if (!narrow) return (value_number){0};
  struct draft lifted = {.operation = gcc_operation_make(GCC_OP_ADD, to), .count = 2};
  lifted.operands[0] = intern(terms, base);
  lifted.operands[1] = leaf(terms, narrow);
  return intern(terms, lifted);
}

static value_number simplify(struct terms *terms, struct draft draft, unsigned depth) {
  enum gcc_opcode opcode = gcc_operation_opcode(draft.operation);
  struct gcc_expression spelled;
  gcc_value folded = spell_out(terms, &draft, &spelled) ? gcc_expression_fold(&spelled) : NULL;
  if (folded) return term_within(terms, folded, depth);

  value_number simpler = {0};
  if (opcode == GCC_OP_COPY) {
    simpler = draft.operands[0];
  } else if (opcode == GCC_OP_CONVERT) {
    simpler = lift_offset(terms, &draft);
  } else if (opcode == GCC_OP_ADD || opcode == GCC_OP_POINTER_ADD) {
    simpler = gather_offsets(terms, &draft);
  } else if (opcode == GCC_OP_LOAD && draft.memory) {
    gcc_stmt store = skip_harmless_stores(terms, &draft);
    if (store) simpler = stored_term(terms, store, &draft, depth);
  } else if (gcc_operation_sets_errno(draft.operation)) {
    skip_to_errno(terms, &draft, depth);
  }
  return simpler.id ? simpler : intern(terms, draft);
}

/* DEPTH bounds the recursion. A name keeps the first term it is given. */
static value_number term_within(struct terms *terms, gcc_value value, unsigned depth) {
  if (!gcc_value_is_name(value)) return leaf(terms, value);
  value_number *term = &terms->of_name[gcc_name_id(value)];
  if (term->id) return *term;

  gcc_stmt definition = gcc_value_definition(value);
  struct gcc_expression expression;
  if (depth > 0 && definition && term_expression(definition, &expression)) {
    struct draft draft = {.operation = expression.operation, .count = expression.count};
    for (unsigned i = 0; i < draft.count; i++)
      draft.operands[i] = term_within(terms, expression.operands[i], depth - 1);
    if (gcc_operation_reads_memory(draft.operation) || gcc_operation_sets_errno(draft.operation)) {
      draft.memory = gcc_stmt_memory_in(definition);
      draft.origin = definition;
    }
    *term = simplify(terms, draft, depth - 1);
  }
  if (!term->id || terms->known.items[term->id].height > terms->max_height)
    *term = leaf(terms, value);
  return *term;
}

value_number term_of_value(struct terms *terms, gcc_value value) {
  return term_within(terms, value, 2 * terms->max_height);
}

static value_number leaf_before_edge(struct terms *terms, value_number term, gcc_edge link) {
  gcc_value value = term_leaf_value(terms, term);
  if (gcc_value_block(value) != gcc_edge_target(link)) return term;
  if (!term_has_phi(terms, term)) return (value_number){0};
  gcc_value argument = gcc_phi_argument(gcc_value_definition(value), gcc_edge_pred_index(link));
  return gcc_value_is_memory(value) ? leaf(terms, argument) : term_of_value(terms, argument);
}

static value_number operation_before_edge(struct terms *terms, value_number term, gcc_edge link) {
  const struct value_key *key = term_key(terms, term);
  struct draft draft = {.operation = key->operation, .origin = terms->known.items[term.id].origin};
  bool changed = false;
  for (unsigned i = 0; i < key->count; i++) {
    value_number operand = term_before_edge(terms, key->operands[i], link);
    if (!operand.id) return operand;
    changed |= !value_same(operand, key->operands[i]);
    gcc_value value = term_leaf_value(terms, operand);
    if (value && gcc_value_is_memory(value))
      draft.memory = value;
    else
      draft.operands[draft.count++] = operand;
  }
  if (!changed) return term;
  value_number image = simplify(terms, draft, terms->max_height);
  bool too_tall = terms->known.items[image.id].height > SUBSTITUTION_HEADROOM * terms->max_height;
  return too_tall ? (value_number){0} : image;
}

value_number term_before_edge(struct terms *terms, value_number term, gcc_edge link) {
  if (terms->known.items[term.id].last_link != link) {
    value_number image = term_leaf_value(terms, term) ? leaf_before_edge(terms, term, link)
                                                      : operation_before_edge(terms, term, link);
    terms->known.items[term.id].last_link = link;
    terms->known.items[term.id].last_image = image;
  }
  return terms->known.items[term.id].last_image;
}

static bool contains(struct terms *terms, value_number term, value_number part) {
  struct term *known = &terms->known.items[term.id];
  if (value_same(term, part)) return true;
  if (!known->has_phi || value_same(known->lacks, part)) return false;
  const struct value_key *key = term_key(terms, term);
  for (unsigned i = 0; i < key->count; i++)
    if (contains(terms, key->operands[i], part)) return true;
  known->lacks = part;
  return false;
}

/* Whether substitution might fold TERM into one with another operator. */
static bool may_simplify(const struct terms *terms, value_number term) {
  gcc_operation operation = term_key(terms, term)->operation;
  return operation && term_has_phi(terms, term) && gcc_operation_opcode(operation) != GCC_OP_CALL &&
         (terms->thorough || !gcc_operation_reads_memory(operation));
}

/* At one point, a phi cannot equal what is computed from it or from a value newer than it. */
static bool phi_may_become(struct terms *terms, value_number phi, value_number other) {
  gcc_block newest = term_newest_source(terms, other);
  return !(newest && gcc_block_dominates(gcc_value_block(term_leaf_value(terms, phi)), newest)) &&
         !contains(terms, other, phi);
}

static bool may_coincide(struct terms *terms, value_number first, value_number second,
                         bool at_one_point, unsigned depth) {
  if (value_same(first, second)) return true;
  bool first_varies = term_has_phi(terms, first), second_varies = term_has_phi(terms, second);
  if (!first_varies && !second_varies) return false;
  const struct value_key *a = term_key(terms, first), *b = term_key(terms, second);
  if (first_varies && !a->operation) return !at_one_point || phi_may_become(terms, first, second);
  if (second_varies && !b->operation) return !at_one_point || phi_may_become(terms, second, first);
  if (depth == 0) return true;
  if (a->operation != b->operation || a->count != b->count)
    return may_simplify(terms, first) || may_simplify(terms, second);

  bool in_order = true;
  for (unsigned i = 0; i < a->count && in_order; i++)
    in_order = may_coincide(terms, a->operands[i], b->operands[i], at_one_point, depth - 1);
  return in_order ||
         (gcc_operation_commutes(a->operation) &&
          may_coincide(terms, a->operands[0], b->operands[1], at_one_point, depth - 1) &&
          may_coincide(terms, a->operands[1], b->operands[0], at_one_point, depth - 1));
}

bool terms_may_coincide(struct terms *terms, value_number first, value_number second) {
  return may_coincide(terms, first, second, true, COINCIDENCE_DEPTH);
}

bool terms_may_ever_coincide(struct terms *terms, value_number first, value_number second) {
  return may_coincide(terms, first, second, false, COINCIDENCE_DEPTH);
}
