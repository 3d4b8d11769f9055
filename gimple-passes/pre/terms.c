/* Value numbering for the queries (section 3.3.2), and translation through phis. */
#include "gimple-passes/pre/terms.h"

#include "plugin/gcc/ssa.h"
#include "plugin/gcc/target.h"
#include "plugin/gcc/types.h"

enum { TAG_FOLDED = 1 };

void terms_begin(struct terms *terms, const struct flow *flow) {
  struct arena *arena = flow->arena;
  unsigned limit = gcc_name_id_limit();
  *terms = (struct terms){.arena = arena,
                          .flow = flow,
                          .table = value_table_create(arena),
                          .names = {ARENA_NEW(arena, struct name_facts, limit), limit, limit}};
}

struct name_facts *terms_facts(struct terms *terms, gcc_value name) {
  unsigned id = gcc_name_id(name);
  while (terms->names.count <= id) VECTOR_PUSH(terms->arena, terms->names, (struct name_facts){0});
  return &terms->names.items[id];
}

struct term *terms_intern(struct terms *terms, const struct value_key *key, bool *is_new) {
  value_number number = value_table_intern(terms->table, key);
  while (terms->by_number.count <= number.id) VECTOR_PUSH(terms->arena, terms->by_number, NULL);
  struct term **slot = &terms->by_number.items[number.id];
  *is_new = !*slot;
  if (*is_new) {
    *slot = ARENA_NEW(terms->arena, struct term, 1);
    (*slot)->number = number;
    (*slot)->size = 1;
  }
  return *slot;
}

/* All the leaves of a term dominate one point, so the later in rank is the nearer to it. */
gcc_block terms_later(const struct terms *terms, gcc_block first, gcc_block second) {
  if (!first || !second) return first ? first : second;
  return flow_place(terms->flow, first)->rank > flow_place(terms->flow, second)->rank ? first
                                                                                      : second;
}

void terms_adopt(struct terms *terms, struct term *parent, const struct term *child) {
  parent->size += child->size;
  parent->phi_home = terms_later(terms, parent->phi_home, child->phi_home);
  parent->fixed_home = terms_later(terms, parent->fixed_home, child->fixed_home);
}

struct term *terms_leaf(struct terms *terms, gcc_value value) {
  /* Most constants arrive in their canonical form, and finding that is the dearer step. */
  if (!gcc_value_is_name(value)) {
    value_number known = value_table_find(terms->table, &(struct value_key){.subject = value});
    if (known.id) return terms->by_number.items[known.id];
  }
  bool is_new = false;
  value = gcc_value_canonical(value);
  struct term *leaf = terms_intern(terms, &(struct value_key){.subject = value}, &is_new);
  if (!is_new) return leaf;
  leaf->kind = TERM_LEAF;
  leaf->leaf = value;
  leaf->type = gcc_value_type(value);
  gcc_stmt definition = gcc_value_definition(value);
  if (definition && gcc_stmt_kind(definition) == GCC_STMT_PHI)
    leaf->phi_home = gcc_stmt_block(definition);
  else if (definition)
    leaf->fixed_home = gcc_stmt_block(definition);
  return leaf;
}

struct term *terms_value(struct terms *terms, gcc_value value) {
  if (!gcc_value_is_name(value)) return terms_leaf(terms, value);
  struct name_facts *facts = terms_facts(terms, value);
  if (!facts->value) facts->value = terms_leaf(terms, value);
  return facts->value;
}

unsigned terms_cost(struct term *term) {
  if (!term->cost) term->cost = 1 + gcc_expression_cost(term->model);
  return term->cost - 1;
}

static bool is_constant(const struct term *term) {
  return term->kind == TERM_LEAF && !gcc_value_is_name(term->leaf);
}

static struct term *intern_operation(struct terms *terms, const struct gcc_expression *model,
                                     struct term *const *operands) {
  value_number numbers[GCC_MAX_OPERANDS];
  for (unsigned i = 0; i < model->count; i++) numbers[i] = operands[i]->number;
  bool is_new = false;
  struct value_key key = {
      .operation = model->operation, .count = model->count, .operands = numbers};
  struct term *term = terms_intern(terms, &key, &is_new);
  if (!is_new) return term;
  struct gcc_expression *kept = ARENA_NEW(terms->arena, struct gcc_expression, 1);
  *kept = *model;
  term->kind = TERM_OPERATION;
  term->model = kept;
  term->type = gcc_operation_type(model->operation);
  term->operands = ARENA_NEW(terms->arena, struct term *, model->count);
  for (unsigned i = 0; i < model->count; i++) {
    term->operands[i] = operands[i];
    terms_adopt(terms, term, operands[i]);
  }
  return term;
}

/* NULL unless it folds. Every query that leaves a loop by its entry asks again for the same. */
static struct term *fold_constants(struct terms *terms, gcc_operation operation, unsigned count,
                                   struct term *const *operands) {
  struct gcc_expression known = {.operation = operation, .count = count};
  value_number numbers[GCC_MAX_OPERANDS];
  for (unsigned i = 0; i < count; i++) {
    if (!is_constant(operands[i])) return NULL;
    known.operands[i] = operands[i]->leaf;
    numbers[i] = operands[i]->number;
  }
  struct value_key key = {
      .operation = operation, .tag = TAG_FOLDED, .count = count, .operands = numbers};
  value_number earlier = value_table_find(terms->table, &key);
  if (earlier.id) return terms->by_number.items[earlier.id];
  gcc_value folded = gcc_expression_fold(&known);
  if (!folded) return NULL;
  struct term *leaf = terms_leaf(terms, folded);
  value_table_alias(terms->table, &key, leaf->number);
  return leaf;
}

static bool adds_constant(const struct gcc_expression *model, struct term *const *operands) {
  enum gcc_opcode opcode = gcc_operation_opcode(model->operation);
  if ((opcode != GCC_OP_ADD && opcode != GCC_OP_POINTER_ADD) || !is_constant(operands[1]))
    return false;
  return gcc_type_kind(operands[1]->type) == GCC_TYPE_INTEGER &&
         gcc_type_overflow(operands[0]->type) != GCC_OVERFLOW_TRAPS;
}

/* Constant steps add up, so that i - 1 one iteration on is i. The sum wraps, as does any addition
   that the pass inserts. */
static struct term *add_constant(struct terms *terms, const struct gcc_expression *model,
                                 struct term *const *operands) {
  struct term *sum[] = {operands[0], operands[1]};
  const struct term *inner = operands[0];
  if (inner->kind == TERM_OPERATION && inner->model->operation == model->operation &&
      is_constant(inner->operands[1])) {
    struct term *steps[] = {inner->operands[1], operands[1]};
    struct term *total =
        fold_constants(terms, gcc_operation_make(GCC_OP_ADD, operands[1]->type), 2, steps);
    if (total) {
      sum[0] = inner->operands[0];
      sum[1] = total;
    }
  }
  int64_t step = 1;
  if (gcc_value_integer(sum[1]->leaf, &step) && !step) return sum[0];
  return intern_operation(terms, model, sum);
}

static bool belongs_second(const struct term *first, const struct term *second) {
  if (is_constant(first) != is_constant(second)) return is_constant(first);
  return first->number.id > second->number.id;
}

static struct term *combine(struct terms *terms, const struct gcc_expression *model,
                            struct term **operands) {
  if (gcc_operation_opcode(model->operation) == GCC_OP_COPY) return operands[0];
  struct term *folded = fold_constants(terms, model->operation, model->count, operands);
  if (folded) return folded;
  if (model->count >= 2 && belongs_second(operands[0], operands[1]) &&
      gcc_operation_commutes(model->operation)) {
    struct term *first = operands[0];
    operands[0] = operands[1];
    operands[1] = first;
  }
  if (model->count == 2 && adds_constant(model, operands))
    return add_constant(terms, model, operands);
  return intern_operation(terms, model, operands);
}

struct term *terms_number(struct terms *terms, gcc_value result,
                          const struct gcc_expression *expression) {
  struct term *operands[GCC_MAX_OPERANDS] = {0};
  for (unsigned i = 0; i < expression->count; i++)
    operands[i] = terms_value(terms, expression->operands[i]);
  struct term *term = combine(terms, expression, operands);
  struct name_facts *facts = terms_facts(terms, result);
  facts->value = term->size <= TERM_MAX_SIZE ? term : terms_leaf(terms, result);
  facts->linear = NULL;
  if (!facts->is_replaced) facts->computes = term;
  return term;
}

static bool can_be_read(gcc_value value) {
  return !gcc_value_is_name(value) ||
         (!gcc_value_is_abnormal(value) && !gcc_value_is_undefined(value));
}

void terms_number_phi(struct terms *terms, gcc_stmt phi) {
  gcc_value result = gcc_stmt_result(phi);
  if (gcc_block_pred_count(gcc_stmt_block(phi)) != 1 || gcc_value_is_memory(result) ||
      !can_be_read(gcc_phi_argument(phi, 0)))
    return;
  struct term *value = terms_value(terms, gcc_phi_argument(phi, 0));
  terms_facts(terms, result)->value = value;
  terms_facts(terms, result)->linear = NULL;
}

struct term *terms_translate(struct terms *terms, struct term *term, gcc_edge link, bool *steps) {
  if (term->phi_home != gcc_edge_target(link)) return term;
  if (term->kind == TERM_ADDRESS) return address_translate(terms, term, link, steps);
  if (term->kind == TERM_LEAF) {
    gcc_value argument =
        gcc_phi_argument(gcc_value_definition(term->leaf), gcc_edge_pred_index(link));
    if (!can_be_read(argument)) return NULL;
    struct term *value = terms_value(terms, argument);
    *steps |= value->kind != TERM_LEAF;
    return value;
  }
  struct term *operands[GCC_MAX_OPERANDS] = {0};
  for (unsigned i = 0; i < term->model->count; i++) {
    operands[i] = terms_translate(terms, term->operands[i], link, steps);
    if (!operands[i]) return NULL;
  }
  struct term *translated = combine(terms, term->model, operands);
  return translated->size <= 2 * TERM_MAX_SIZE ? translated : NULL;
}
