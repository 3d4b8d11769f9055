/* Inserts what a placement lacks, joins the values with phis, and makes the statement a copy. */
#include "gimple-passes/pre/query.h"

#include "plugin/gcc/pointers.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

/* A name that holds TERM at the end of BLOCK, if there is one already. */
static gcc_value held_at(struct query *query, const struct term *term, gcc_block block) {
  if (term->kind == TERM_LEAF) return term->leaf;
  const struct occurrence *occurrence = occurrence_in_block(query->occurrences, term, block);
  if (!occurrence) occurrence = occurrence_above(term, block);
  return occurrence ? occurrence->name : NULL;
}

static bool overflow_is_undefined(gcc_type type) {
  gcc_type element = gcc_type_element(type);
  return gcc_type_kind(element) == GCC_TYPE_INTEGER &&
         gcc_type_overflow(element) == GCC_OVERFLOW_UNDEFINED;
}

/* An inserted operation may run where the program would not have run it, so it must not promise
   that it never overflows. */
static bool must_wrap(const struct term *term) {
  enum gcc_opcode opcode = gcc_operation_opcode(term->model->operation);
  return overflow_is_undefined(term->type) &&
         (opcode == GCC_OP_ADD || opcode == GCC_OP_SUBTRACT || opcode == GCC_OP_MULTIPLY ||
          opcode == GCC_OP_NEGATE) &&
         gcc_type_kind(term->type) == GCC_TYPE_INTEGER;
}

/* The rest of what may overflow has no wrapping form here, and is treated as if it trapped. */
static bool may_misbehave(const struct term *term) {
  if (gcc_expression_may_trap(term->model)) return true;
  enum gcc_opcode opcode = gcc_operation_opcode(term->model->operation);
  if (opcode == GCC_OP_POINTER_ADD) return true;
  if (opcode == GCC_OP_ABS) return overflow_is_undefined(term->type);
  return gcc_type_kind(term->type) != GCC_TYPE_INTEGER && overflow_is_undefined(term->type);
}

static bool can_build_operand(struct query *query, struct term *term, gcc_block block,
                              unsigned *cost, bool *may_trap) {
  return held_at(query, term, block) || rewrite_can_build(query, term, block, cost, may_trap);
}

bool rewrite_can_build(struct query *query, struct term *term, gcc_block block, unsigned *cost,
                       bool *may_trap) {
  if (term->kind == TERM_ADDRESS) {
    const struct linear *form = term->linear;
    bool can = can_build_operand(query, form->base, block, cost, may_trap);
    for (unsigned i = 0; can && i < form->count; i++) {
      can = can_build_operand(query, form->atoms[i], block, cost, may_trap);
      *cost += i ? GCC_COST_UNIT : 0;
    }
    return can;
  }
  enum gcc_opcode opcode = gcc_operation_opcode(term->model->operation);
  /* On constants alone, what the folder left standing is not always a valid statement. */
  bool has_name = opcode == GCC_OP_CALL;
  for (unsigned i = 0; i < term->model->count; i++) {
    struct term *operand = term->operands[i];
    if (!can_build_operand(query, operand, block, cost, may_trap)) return false;
    has_name |= operand->kind != TERM_LEAF || gcc_value_is_name(operand->leaf);
  }
  *cost += terms_cost(term);
  *may_trap |= may_misbehave(term);
  return has_name && opcode != GCC_OP_ADDRESS;
}

static gcc_value emit_wrapping(const struct gcc_cursor *at,
                               const struct gcc_expression *signed_one) {
  gcc_type type = gcc_operation_type(signed_one->operation), wrapping = gcc_type_unsigned(type);
  enum gcc_opcode opcode = gcc_operation_opcode(signed_one->operation);
  gcc_value first = gcc_emit_convert(at, wrapping, signed_one->operands[0]);
  if (signed_one->count == 1)
    return gcc_emit_convert(at, type, gcc_emit_unary(at, opcode, wrapping, first));
  gcc_value second = gcc_emit_convert(at, wrapping, signed_one->operands[1]);
  return gcc_emit_convert(at, type, gcc_emit_binary(at, opcode, wrapping, first, second));
}

/* BLOCK is where the edge started before it was split, and so where rewrite_can_build looked. */
static gcc_value build(struct query *query, struct term *term, gcc_block block,
                       const struct gcc_cursor *at) {
  gcc_value held = held_at(query, term, block);
  if (!held && term->kind != TERM_LEAF) held = held_at(query, term, at->block);
  if (held && term->kind != TERM_LEAF) gcc_value_forget_promises(held, NULL);
  if (held) return held;
  struct gcc_expression expression = *term->model;
  for (unsigned i = 0; i < expression.count; i++)
    expression.operands[i] = build(query, term->operands[i], block, at);
  gcc_value name = must_wrap(term) ? emit_wrapping(at, &expression) : gcc_emit(at, &expression);
  if (gcc_value_is_name(name) && gcc_value_block(name) == at->block)
    occurrences_add(query->occurrences, term, name, at->block, POSITION_AT_END);
  return name;
}

/* All of FORM but its base. */
static gcc_value build_offset(struct query *query, const struct linear *form, gcc_block block,
                              const struct gcc_cursor *at) {
  gcc_type size = gcc_type_size();
  gcc_value sum = gcc_constant(size, form->offset);
  for (unsigned i = 0; i < form->count; i++) {
    gcc_value atom = gcc_emit_convert(at, size, build(query, form->atoms[i], block, at));
    gcc_value scale = gcc_constant(size, form->scales[i]);
    sum = gcc_emit_binary(at, GCC_OP_ADD, size,
                          gcc_emit_binary(at, GCC_OP_MULTIPLY, size, atom, scale), sum);
  }
  return sum;
}

gcc_value rewrite_address_bits(struct query *query, const struct term *address,
                               const struct gcc_cursor *at) {
  gcc_type size = gcc_type_size();
  gcc_value base = gcc_emit_convert(at, size, build(query, address->linear->base, at->block, at));
  return gcc_emit_binary(at, GCC_OP_ADD, size, base,
                         build_offset(query, address->linear, at->block, at));
}

static gcc_value build_load(struct query *query, struct term *address, gcc_block block,
                            const struct gcc_cursor *at) {
  const struct linear *form = address->linear;
  gcc_value pointer = build(query, form->base, block, at);
  int64_t offset = form->offset;
  if (form->count) {
    /* The constant goes in too: without it the pointer might leave its object. */
    pointer = gcc_emit_binary(at, GCC_OP_POINTER_ADD, gcc_value_type(pointer), pointer,
                              build_offset(query, form, block, at));
    offset = 0;
  }
  gcc_value name = gcc_emit_weak_load(at, query->type, pointer, offset);
  struct access load = {
      gcc_value_definition(name), POSITION_AT_END, false, address, query->type, name};
  occurrences_add_access(query->occurrences, at->block, &load);
  terms_facts(query->terms, name)->computes = address;
  return name;
}

/* The edge that now enters NODE's block in place of ANSWER's, which may have been split. */
static gcc_edge entering_edge(const struct node *node, const struct answer *answer) {
  gcc_block target = gcc_edge_target(answer->link);
  return target == node->block ? answer->link : gcc_block_succ(target, 0);
}

static void insert(struct query *query, struct flow *flow, const struct node *node,
                   struct answer *answer) {
  gcc_edge link = entering_edge(node, answer);
  gcc_block source = gcc_edge_source(link);
  struct gcc_cursor at = gcc_cursor_on_edge(link);
  if (at.block != source) flow_add_block(flow, at.block);
  source = gcc_edge_source(answer->link);
  answer->inserted = query_is_load(query) ? build_load(query, answer->term, source, &at)
                                          : build(query, answer->term, source, &at);
  query->counts->inserted++;
}

static gcc_value value_of(struct answer *answer) {
  const struct answer *source = placement_source(answer);
  if (answer_is_missing(source)) return source->inserted;
  if (!source->found) return gcc_stmt_result(source->from->phi);
  /* A stored value, or a leaf, has been used on the way here. */
  if (source->is_real && !source->is_stored) gcc_value_forget_promises(source->found, NULL);
  return source->found;
}

static void connect_phi(struct query *query, struct node *node) {
  for (unsigned a = 0; a < node->count; a++) {
    gcc_edge link = entering_edge(node, &node->answers[a]);
    struct gcc_cursor at = gcc_cursor_at_end(gcc_edge_source(link));
    gcc_phi_set_argument(node->phi, link,
                         gcc_emit_convert(&at, query->type, value_of(&node->answers[a])));
  }
  /* A load's phi is not offered to other queries: what left the place alone was judged by the type
     and the pointer of this load only. */
  gcc_value name = gcc_stmt_result(node->phi);
  if (!query_is_load(query))
    occurrences_add(query->occurrences, node->term, name, node->block, POSITION_OF_PHIS);
  gcc_ref reference = terms_facts(query->terms, query->site->result)->reference;
  *terms_facts(query->terms, name) =
      (struct name_facts){.computes = query->term, .reference = reference, .is_replaced = true};
  query->counts->phis++;
}

void rewrite_apply(struct query *query, struct flow *flow) {
  for (unsigned i = 0; i < query->node_count; i++) {
    struct node *node = &query->nodes[i];
    for (unsigned a = 0; node->is_needed && a < node->count; a++)
      if (answer_is_missing(&node->answers[a])) insert(query, flow, node, &node->answers[a]);
  }
  for (unsigned i = 0; i < query->node_count; i++) {
    struct node *node = &query->nodes[i];
    if (node->is_needed && !node->same_as) node->phi = gcc_phi_create(node->block, query->type);
  }
  for (unsigned i = 0; i < query->node_count; i++)
    if (query->nodes[i].phi) connect_phi(query, &query->nodes[i]);

  /* Copy propagation would pass the result's range on to its source. */
  gcc_value_forget_promises(query->site->result, NULL);
  gcc_stmt copy = gcc_stmt_become_copy(query->site->stmt, value_of(&query->outcome));
  terms_facts(query->terms, query->site->result)->is_replaced = true;
  /* An expression keeps its term, of which the new phis are occurrences. A load was a leaf. */
  if (query_is_load(query)) occurrences_renumber(query->occurrences, copy);
  query->counts->removed++;
}
