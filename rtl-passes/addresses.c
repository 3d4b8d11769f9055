/* By now ivopts has turned a[i][j] into pointers that advance on their own. Writing each as its
   start plus its step times the loop's trip number brings back both the array and the distances
   between them. */
#include "rtl-passes/addresses.h"

#include <hashtab.h>

#include "plugin/gcc/rtl-values.h"

enum { EXPRESSION_DEPTH_LIMIT = 8, POINTER_BITS_LIMIT = 62 };

struct register_value {
  const struct linear *form;              /* at this point of the walk */
  const struct linear *initial;           /* of an induction variable, until the end of ... */
  const struct flow_block *initial_block; /* ... the block that sets it up */
  unsigned assignments, increments;
  const struct node *increment;
};

/* What the induction variables advanced in one block have in common. */
struct trips {
  struct unknown *count;
  struct unknown *scaled; /* the count times a variable step */
  rtl_value scale;
};

struct address_walk {
  struct arena *arena;
  struct register_value *registers;
  struct trips *trips; /* by block order */
  const struct flow_block *block;
  htab_t symbols;
  unsigned unknown_count;
};

static struct unknown *new_unknown(struct address_walk *walk) {
  struct unknown *unknown = ARENA_NEW(walk->arena, struct unknown, 1);
  unknown->id = ++walk->unknown_count;
  return unknown;
}

static struct linear form_of(struct unknown *unknown) {
  return (struct linear){.count = 1, .terms = {{unknown, 1}}};
}

struct unknown *glia_address_root(const struct linear *form) {
  struct unknown *root = NULL;
  for (unsigned i = 0; i < form->count; i++) {
    struct unknown *unknown = form->terms[i].unknown;
    if (form->terms[i].factor != 1 || !unknown->is_pointer) continue;
    if (unknown->symbol) return unknown;
    if (!root) root = unknown;
  }
  return root;
}

static hashval_t hash_symbol(const void *entry) {
  return rtl_value_hash(((const struct unknown *)entry)->symbol);
}

static int symbols_equal(const void *first, const void *second) {
  return rtl_values_equal(((const struct unknown *)first)->symbol,
                          ((const struct unknown *)second)->symbol);
}

static struct linear evaluate_symbol(struct address_walk *walk, rtl_value symbol) {
  struct unknown key = {.symbol = symbol};
  void **slot = htab_find_slot(walk->symbols, &key, INSERT);
  if (!*slot) {
    struct unknown *unknown = new_unknown(walk);
    unknown->symbol = symbol;
    unknown->is_pointer = true;
    *slot = unknown;
  }
  return form_of(*slot);
}

/* A pointer variable names and shapes the unknown that it was first seen to hold. */
static void assign(struct address_walk *walk, rtl_register reg, const struct linear *form) {
  struct linear *kept = ARENA_NEW(walk->arena, struct linear, 1);
  *kept = *form;
  walk->registers[reg.number].form = kept;
  walk->registers[reg.number].initial = NULL;
  if (form->count != 1 || form->terms[0].factor != 1 || !rtl_register_is_pointer(reg)) return;
  struct unknown *unknown = form->terms[0].unknown;
  unknown->is_pointer = true;
  if (!unknown->array.name && form->constant == 0) unknown->array = rtl_array_of_register(reg);
}

static struct linear evaluate_register(struct address_walk *walk, rtl_register reg) {
  if (!walk->registers[reg.number].form) {
    struct linear fresh = form_of(new_unknown(walk));
    assign(walk, reg, &fresh);
  }
  const struct register_value *value = &walk->registers[reg.number];
  return value->initial && value->initial_block == walk->block ? *value->initial : *value->form;
}

static bool evaluate(struct address_walk *walk, rtl_value value, unsigned depth,
                     struct linear *form);

static bool add_value(struct address_walk *walk, struct linear *sum, rtl_value value,
                      int64_t factor, unsigned depth) {
  struct linear addend;
  return evaluate(walk, value, depth + 1, &addend) && glia_linear_add(sum, &addend, factor);
}

static bool evaluate_product(struct address_walk *walk, const struct rtl_parts *parts,
                             unsigned depth, struct linear *form) {
  struct linear right;
  if (!evaluate(walk, parts->operands[1], depth + 1, &right)) return false;
  if (parts->operation == RTL_SHIFT_LEFT)
    return right.count == 0 && right.constant >= 0 && right.constant <= POINTER_BITS_LIMIT &&
           add_value(walk, form, parts->operands[0], INT64_C(1) << right.constant, depth);
  if (right.count == 0) return add_value(walk, form, parts->operands[0], right.constant, depth);
  *form = form_of(new_unknown(walk));
  form->terms[0].unknown->is_product = true;
  return true;
}

static bool evaluate(struct address_walk *walk, rtl_value value, unsigned depth,
                     struct linear *form) {
  if (depth > EXPRESSION_DEPTH_LIMIT) return false;
  struct rtl_parts parts = rtl_value_parts(value);
  *form = (struct linear){0};
  switch (parts.operation) {
  case RTL_CONSTANT: form->constant = parts.constant; return true;
  case RTL_REGISTER: *form = evaluate_register(walk, parts.reg); return true;
  case RTL_SYMBOL: *form = evaluate_symbol(walk, parts.symbol); return true;
  case RTL_ADD:
  case RTL_SUBTRACT:
    return add_value(walk, form, parts.operands[0], 1, depth) &&
           add_value(walk, form, parts.operands[1], parts.operation == RTL_ADD ? 1 : -1, depth);
  case RTL_NEGATE: return add_value(walk, form, parts.operands[0], -1, depth);
  case RTL_MULTIPLY:
  case RTL_SHIFT_LEFT: return evaluate_product(walk, &parts, depth, form);
  case RTL_ZERO_EXTEND:
  case RTL_SIGN_EXTEND:
  case RTL_LOW_PART: return add_value(walk, form, parts.operands[0], 1, depth);
  default: return false;
  }
}

struct linear glia_address_of(struct address_walk *walk, rtl_value memory) {
  struct linear form;
  struct rtl_step step;
  if (rtl_memory_steps(memory, &step)) {
    form = evaluate_register(walk, step.base);
    glia_linear_add(&form, &(struct linear){.constant = step.amount}, step.comes_first);
  } else if (!evaluate(walk, rtl_value_parts(memory).operands[0], 0, &form)) {
    form = form_of(new_unknown(walk));
  }
  return form;
}

/* A constant, or else a value. */
struct increment {
  int64_t amount;
  rtl_value variable;
};

/* Whether the node adds something to REG, in an assignment or while using it as an address. */
static bool is_increment(const struct node *node, rtl_register reg, struct increment *increment) {
  if (!has_register(&node->reads, reg)) return false;
  rtl_value memory =
      node->effects.read_memory ? node->effects.read_memory : node->effects.written_memory;
  struct rtl_step step;
  if (memory && rtl_memory_steps(memory, &step) && step.base.number == reg.number) {
    *increment = (struct increment){.amount = step.amount};
    return true;
  }
  rtl_register target;
  rtl_value source;
  if (!rtl_insn_is_assignment(node->insn, &target, &source) || target.number != reg.number)
    return false;
  struct rtl_parts sum = rtl_value_parts(source);
  if (sum.operation != RTL_ADD) return false;
  struct rtl_parts left = rtl_value_parts(sum.operands[0]);
  struct rtl_parts right = rtl_value_parts(sum.operands[1]);
  if (left.operation != RTL_REGISTER || left.reg.number != reg.number) return false;
  *increment = right.operation == RTL_CONSTANT ? (struct increment){.amount = right.constant}
                                               : (struct increment){.variable = sum.operands[1]};
  return right.operation == RTL_CONSTANT || right.operation == RTL_REGISTER;
}

/* Adds what the increment has contributed by an arbitrary trip of its loop. */
static bool add_trips(struct address_walk *walk, struct linear *form, const struct node *node,
                      rtl_register reg) {
  struct increment increment;
  if (!is_increment(node, reg, &increment)) return false;
  struct trips *trips = &walk->trips[node->block->order];
  if (!increment.variable) {
    if (!trips->count) trips->count = new_unknown(walk);
    struct linear count = form_of(trips->count);
    return glia_linear_add(form, &count, increment.amount);
  }
  if (!trips->scaled || !rtl_values_equal(trips->scale, increment.variable)) {
    trips->scaled = new_unknown(walk);
    trips->scaled->is_product = true;
    trips->scale = increment.variable;
  }
  struct linear scaled = form_of(trips->scaled);
  return glia_linear_add(form, &scaled, 1);
}

/* Somewhere unknown, but still within the array that FORM points into. */
static struct linear blurred(struct address_walk *walk, const struct linear *form) {
  struct unknown *root = glia_address_root(form);
  struct linear result = root ? form_of(root) : (struct linear){0};
  result.terms[result.count++] = (struct term){new_unknown(walk), 1};
  return result;
}

static void advance_register(struct address_walk *walk, const struct node *node, rtl_register reg) {
  struct register_value *value = &walk->registers[reg.number];
  struct increment increment;
  struct linear form;
  if (is_increment(node, reg, &increment) && !increment.variable) {
    form = evaluate_register(walk, reg);
    glia_linear_add(&form, &(struct linear){.constant = increment.amount}, 1);
    assign(walk, reg, &form);
    return;
  }
  rtl_register target;
  rtl_value source;
  if (!rtl_insn_is_assignment(node->insn, &target, &source) || target.number != reg.number ||
      !evaluate(walk, source, 0, &form)) {
    value->form = value->initial = NULL;
    return;
  }
  assign(walk, reg, &form);
  if (value->assignments == 1 || node == value->increment) return;

  const struct linear *initial = value->form;
  bool is_induction = value->assignments == 2 && value->increments == 1 &&
                      add_trips(walk, &form, value->increment, reg);
  if (!is_induction) form = blurred(walk, &form);
  assign(walk, reg, &form);
  if (is_induction) {
    value->initial = initial;
    value->initial_block = node->block;
  }
}

void glia_addresses_advance(struct address_walk *walk, const struct node *node) {
  walk->block = node->block;
  for (unsigned i = 0; i < node->writes.count; i++)
    advance_register(walk, node, node->writes.items[i]);
}

static void count_assignments(struct address_walk *walk, const struct node *node) {
  for (unsigned i = 0; i < node->writes.count; i++) {
    struct register_value *value = &walk->registers[node->writes.items[i].number];
    struct increment increment;
    value->assignments++;
    if (!is_increment(node, node->writes.items[i], &increment)) continue;
    value->increments++;
    value->increment = node;
  }
}

struct address_walk *glia_addresses_begin(struct graph *graph) {
  struct address_walk *walk = ARENA_NEW(graph->arena, struct address_walk, 1);
  walk->arena = graph->arena;
  walk->registers = ARENA_NEW(graph->arena, struct register_value, rtl_register_limit());
  walk->trips = ARENA_NEW(graph->arena, struct trips, graph->block_count);
  walk->symbols = htab_create(0, hash_symbol, symbols_equal, NULL);
  for (unsigned i = 0; i < graph->block_count; i++)
    for (const struct node *node = &graph->blocks[i]->head; node; node = node->next)
      count_assignments(walk, node);
  return walk;
}

void glia_addresses_end(struct address_walk *walk) { htab_delete(walk->symbols); }
