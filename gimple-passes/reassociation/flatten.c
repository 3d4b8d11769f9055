/* Section 4.1: chains of a binary operator become n-ary terms, and every operand gets a value
   number as its surrogate name. A term is numbered by the sorted list of its operands, so its
   number does not depend on its shape. */
#include "gimple-passes/reassociation/forest.h"

#include <stdlib.h>

#include "gimple-passes/preorder.h"
#include "plugin/gcc/access.h"
#include "plugin/gcc/memory.h"
#include "plugin/gcc/parentheses.h"
#include "plugin/gcc/target.h"
#include "plugin/gcc/types.h"

enum { MAX_DEPTH = 2 * FOREST_MAX_LEAVES, MAX_SCALED_USERS = 4 };

struct builder {
  struct forest *forest;
  VECTOR(const struct node *) holders; /* By value number: the latest node to have it. */
};

struct node *forest_node_of(const struct forest *forest, gcc_value value) {
  if (!gcc_value_is_name(value) || gcc_name_id(value) >= forest->name_limit) return NULL;
  return forest->node_of[gcc_name_id(value)];
}

/* Recurses no deeper than MAX_DEPTH. */
static unsigned gather(const struct link *link, bool inverse, bool through_roots,
                       struct leaf *leaves) {
  const struct node *inner = link->inner;
  inverse ^= link->leaf.inverse;
  if (!inner || (inner->is_root && !through_roots)) {
    *leaves = (struct leaf){link->leaf.value, link->leaf.number, inverse};
    return 1;
  }
  unsigned count = 0;
  for (unsigned i = 0; i < inner->link_count; i++)
    count += gather(&inner->links[i], inverse, through_roots, leaves + count);
  return count;
}

unsigned forest_flatten_link(const struct link *link, struct leaf leaves[FOREST_MAX_LEAVES]) {
  return gather(link, false, true, leaves);
}

unsigned forest_flatten(const struct node *node, bool through_roots,
                        struct leaf leaves[FOREST_MAX_LEAVES]) {
  unsigned count = 0;
  for (unsigned i = 0; i < node->link_count; i++)
    count += gather(&node->links[i], false, through_roots, leaves + count);
  return count;
}

static bool is_whole_integer(gcc_type type) {
  return gcc_type_kind(type) == GCC_TYPE_INTEGER &&
         gcc_type_precision(type) == gcc_type_bytes(type) * GCC_BITS_PER_BYTE;
}

static bool is_float_vector(gcc_type type) {
  return gcc_type_kind(type) == GCC_TYPE_VECTOR &&
         gcc_type_kind(gcc_type_element(type)) == GCC_TYPE_FLOAT;
}

/* The vectorizer drops parentheses, so any that are left put all vector arithmetic in doubt. */
static bool may_have_lost_parentheses(struct forest *forest, gcc_type type) {
  if (!is_float_vector(type)) return false;
  if (forest->parentheses == PARENTHESES_UNKNOWN)
    forest->parentheses = gcc_function_has_parentheses() ? PARENTHESES_PRESENT : PARENTHESES_ABSENT;
  return forest->parentheses == PARENTHESES_PRESENT;
}

/* The type in which OPCODE on TYPE may be regrouped at will, or NULL. */
static gcc_type regrouping_type(struct forest *forest, enum gcc_opcode opcode, gcc_type type) {
  gcc_type element = gcc_type_element(type);
  bool is_extreme = opcode == GCC_OP_MIN || opcode == GCC_OP_MAX;
  if (gcc_type_kind(type) == GCC_TYPE_COMPLEX) return NULL;
  if (is_whole_integer(element)) {
    if (opcode != GCC_OP_ADD && opcode != GCC_OP_MULTIPLY) return type;
    return gcc_type_can_regroup(type) ? gcc_type_unsigned(type) : NULL;
  }
  if (gcc_type_kind(element) != GCC_TYPE_FLOAT) return NULL;
  if (is_extreme)
    return gcc_type_honors_nans(type) || gcc_type_honors_signed_zeros(type) ? NULL : type;
  return gcc_type_can_regroup(type) && !may_have_lost_parentheses(forest, type) ? type : NULL;
}

static value_number number_of(struct forest *forest, gcc_value value) {
  const struct node *node = forest_node_of(forest, value);
  return node && node->number.id ? node->number : value_table_leaf(forest->values, value);
}

/* GCC writes a + a + b as a * 2 + b. Returns how many times EXPRESSION repeats its first operand,
   if it only feeds sums; else zero. */
static unsigned repeats(const struct node *node, const struct gcc_expression *product) {
  gcc_value factor = product->operands[1];
  if (gcc_value_is_name(factor)) return 0;
  gcc_type type = gcc_value_type(factor);
  unsigned times = factor == gcc_constant(type, 2) ? 2 : 0;
  if (factor == gcc_constant(type, 3)) times = 3;
  gcc_stmt users[MAX_SCALED_USERS];
  unsigned count = times ? gcc_name_users(node->name, users, MAX_SCALED_USERS) : 0;
  if (count > MAX_SCALED_USERS) return 0;
  for (unsigned i = 0; i < count; i++) {
    struct gcc_expression use;
    if (!gcc_stmt_expression(users[i], &use)) return 0;
    enum gcc_opcode opcode = gcc_operation_opcode(use.operation);
    if (opcode != GCC_OP_ADD && opcode != GCC_OP_SUBTRACT) return 0;
  }
  return times;
}

/* A tree stays within one loop, so that what has been hoisted stays hoisted. */
static bool can_absorb(const struct node *node, const struct node *inner) {
  if (!inner || inner->operation != node->operation || inner->depth >= MAX_DEPTH) return false;
  /* Where parentheses may have been lost without trace, go no further than GCC itself does. */
  if (is_float_vector(gcc_operation_type(node->operation)) && !gcc_name_single_user(inner->name))
    return false;
  return gcc_block_loop(inner->block) == gcc_block_loop(node->block);
}

static gcc_value constant_in(gcc_type type, gcc_value constant) {
  if (gcc_value_type(constant) == type) return constant;
  gcc_value converted = gcc_expression_fold(
      &(struct gcc_expression){gcc_operation_make(GCC_OP_CONVERT, type), 1, {constant}});
  return converted ? converted : constant;
}

/* LATER more links will follow this one, and each needs room for a leaf. */
static void add_link(struct forest *forest, struct node *node, gcc_value operand, bool inverse,
                     unsigned later) {
  enum gcc_opcode opcode = gcc_operation_opcode(node->operation);
  struct node *written = forest_node_of(forest, operand);
  struct node *inner = written;
  if (inner && inner->source && (opcode == GCC_OP_ADD || opcode == GCC_OP_MULTIPLY)) {
    inner = inner->source;
    operand = inner->name;
  }
  if (!gcc_value_is_name(operand))
    operand = constant_in(gcc_operation_type(node->operation), operand);
  if (!can_absorb(node, inner)) inner = NULL;
  if (inner && inner->leaf_count > FOREST_MAX_LEAVES - node->leaf_count - later) {
    PASS_MISSED(forest->run, gcc_function_location(),
                "a chain of more than %d operands is regrouped only in pieces", FOREST_MAX_LEAVES);
    inner = NULL;
  }

  node->links[node->link_count++] =
      (struct link){{operand, number_of(forest, operand), inverse}, inner};
  node->leaf_count += inner ? inner->leaf_count : 1;
  if (inner && inner->depth >= node->depth) node->depth = inner->depth + 1;
  if (inner && (node->link_count == 1 || !node->is_scaled)) written->absorbed++;
}

static bool join_tree(struct forest *forest, struct node *node,
                      const struct gcc_expression *expression) {
  enum gcc_opcode written = gcc_operation_opcode(expression->operation);
  enum gcc_opcode opcode = written;
  unsigned times = 0;
  switch (written) {
  case GCC_OP_NEGATE:
  case GCC_OP_SUBTRACT: opcode = GCC_OP_ADD; break;
  case GCC_OP_MULTIPLY:
  case GCC_OP_ADD:
  case GCC_OP_MIN:
  case GCC_OP_MAX:
  case GCC_OP_AND:
  case GCC_OP_OR:
  case GCC_OP_XOR: break;
  default: return false;
  }
  gcc_type type = regrouping_type(forest, opcode, gcc_operation_type(expression->operation));
  if (!type) return false;
  if (written == GCC_OP_MULTIPLY) times = repeats(node, expression);

  node->is_scaled = times > 0;
  node->operation = gcc_operation_make(times ? GCC_OP_ADD : opcode, type);
  unsigned count = times ? times : expression->count;
  for (unsigned i = 0; i < count; i++)
    add_link(forest, node, expression->operands[times ? 0 : i],
             written == GCC_OP_NEGATE || (written == GCC_OP_SUBTRACT && i == 1), count - i - 1);
  return true;
}

static int by_number(const void *first, const void *second) {
  unsigned a = ((const value_number *)first)->id;
  unsigned b = ((const value_number *)second)->id;
  return (a > b) - (a < b);
}

static value_number number_term(struct forest *forest, const struct node *node) {
  struct leaf leaves[FOREST_MAX_LEAVES];
  value_number operands[FOREST_MAX_LEAVES];
  unsigned count = forest_flatten(node, true, leaves);
  for (unsigned i = 0; i < count; i++) {
    struct value_key negation = {.count = 1, .operands = &leaves[i].number};
    operands[i] =
        leaves[i].inverse ? value_table_intern(forest->values, &negation) : leaves[i].number;
  }
  qsort(operands, count, sizeof(value_number), by_number);
  return value_table_intern(forest->values,
                            &(struct value_key){.operation = node->operation,
                                                .subject = gcc_value_type(node->name),
                                                .count = count,
                                                .operands = operands});
}

/* f(a + b + c) beside f(c + a + b) goes once the sums are one name, and GCC's next pass sees it. */
static void credit_operands(struct builder *builder, const struct node *node,
                            const struct gcc_expression *expression) {
  struct forest *forest = builder->forest;
  while (builder->holders.count <= node->number.id)
    VECTOR_PUSH(forest->run->arena, builder->holders, NULL);
  const struct node **holder = &builder->holders.items[node->number.id];
  if (!*holder || !gcc_block_dominates((*holder)->block, node->block)) {
    *holder = node;
    return;
  }
  for (unsigned i = 0; i < expression->count; i++) {
    struct node *operand = forest_node_of(forest, expression->operands[i]);
    if (operand && operand->source) operand = operand->source;
    if (!operand || !operand->operation) continue;
    operand->exposed +=
        gcc_block_frequency(node->block) * gcc_expression_cost(expression) / GCC_COST_UNIT;
    return;
  }
}

static void note_sign_change(struct forest *forest, struct node *node,
                             const struct gcc_expression *expression) {
  gcc_type to = gcc_operation_type(expression->operation);
  gcc_value operand = expression->operands[0];
  gcc_type from = gcc_value_type(operand);
  if (!gcc_value_is_name(operand) || !is_whole_integer(to) || !is_whole_integer(from) ||
      gcc_type_precision(to) != gcc_type_precision(from))
    return;
  struct node **source = &forest->node_of[gcc_name_id(operand)];
  if (!*source) { /* A parameter or a phi. */
    *source = ARENA_NEW(forest->run->arena, struct node, 1);
    (*source)->name = operand;
  }
  node->source = *source;
}

static void add_statement(struct builder *builder, gcc_stmt stmt, gcc_block block) {
  struct forest *forest = builder->forest;
  struct node *node = &forest->nodes.items[forest->nodes.count++];
  node->stmt = stmt;
  node->block = block;
  node->name = gcc_stmt_result(stmt);
  if (!node->name) return;
  forest->node_of[gcc_name_id(node->name)] = node;

  struct gcc_expression expression;
  if (gcc_stmt_memory_in(stmt) || !gcc_stmt_expression(stmt, &expression)) return;
  if (join_tree(forest, node, &expression)) {
    node->number = number_term(forest, node);
    return;
  }
  value_number operands[GCC_MAX_OPERANDS];
  for (unsigned i = 0; i < expression.count; i++)
    operands[i] = number_of(forest, expression.operands[i]);
  node->number =
      value_table_intern(forest->values, &(struct value_key){.operation = expression.operation,
                                                             .count = expression.count,
                                                             .operands = operands});
  if (gcc_operation_opcode(expression.operation) == GCC_OP_CONVERT)
    note_sign_change(forest, node, &expression);
  credit_operands(builder, node, &expression);
}

void forest_build(struct forest *forest) {
  struct arena *arena = forest->run->arena;
  struct builder builder = {.forest = forest};
  for (gcc_block block = gcc_function_entry(); block; block = preorder_next(block))
    FOR_EACH_STMT (stmt, block) forest->nodes.capacity++;
  forest->nodes.items = ARENA_NEW(arena, struct node, forest->nodes.capacity);
  forest->name_limit = gcc_name_id_limit();
  forest->node_of = ARENA_NEW(arena, struct node *, forest->name_limit);
  forest->values = value_table_create(arena);

  for (gcc_block block = gcc_function_entry(); block; block = preorder_next(block))
    FOR_EACH_STMT (stmt, block) add_statement(&builder, stmt, block);
}
