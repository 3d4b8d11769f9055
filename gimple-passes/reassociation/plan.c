/* Turns the cliques of a family back into binary operations. A clique is computed by the first term
   that has it, and reused by the terms which that one dominates; no path gains a computation. */
#include "gimple-passes/reassociation/plan.h"

#include <stdlib.h>

#include "plugin/gcc/types.h"

struct planner {
  struct plan *plan;
  struct arena *arena;
  struct value_table *name_index;
  VECTOR(unsigned) kinds;
  struct instance **instances; /* By clique: the one that may still dominate. */

  /* For the root being planned. */
  const struct node *root;
  const struct node *earliest; /* The first statement of its old tree in its block. */
  gcc_value *values;           /* By name: its own operand, which is sure to dominate it. */
};

static unsigned name_of(struct planner *planner, const struct leaf *leaf) {
  struct value_key key = {.tag = leaf->number.id};
  unsigned name = value_table_intern(planner->name_index, &key).id - 1;
  if (name == planner->kinds.count) {
    VECTOR_PUSH(planner->arena, planner->kinds,
                gcc_loop_depth(gcc_block_loop(gcc_value_block(leaf->value))));
    VECTOR_PUSH(planner->arena, planner->plan->names, leaf->value);
  }
  return name;
}

/* GCC is about to cancel x - x and x ^ x, which it could not do with either inside a clique. */
static unsigned drop_cancelling(gcc_operation operation, struct leaf *leaves, unsigned count) {
  enum gcc_opcode opcode = gcc_operation_opcode(operation);
  if ((opcode != GCC_OP_ADD && opcode != GCC_OP_XOR) ||
      gcc_type_honors_nans(gcc_operation_type(operation)))
    return count;
  unsigned kept = 0;
  for (unsigned i = 0; i < count; i++) {
    unsigned match = 0;
    while (match < kept && !(value_same(leaves[match].number, leaves[i].number) &&
                             (opcode == GCC_OP_XOR || leaves[match].inverse != leaves[i].inverse)))
      match++;
    if (match < kept)
      leaves[match] = leaves[--kept];
    else
      leaves[kept++] = leaves[i];
  }
  return kept;
}

static void state_problem(struct planner *planner) {
  struct plan *plan = planner->plan;
  struct term *terms = ARENA_NEW(planner->arena, struct term, plan->family->nodes.count);
  FOR_EACH (node, plan->family->nodes) {
    if (!(*node)->is_root) continue;
    struct leaf *leaves = ARENA_NEW(planner->arena, struct leaf, (*node)->leaf_count);
    unsigned count = forest_flatten(*node, plan->strategy.through_roots, leaves);
    count = drop_cancelling(plan->family->operation, leaves, count);
    struct term_operand *operands =
        ARENA_NEW(planner->arena, struct term_operand, 2 * (size_t)count);
    for (unsigned i = 0; i < count; i++)
      operands[i] = operands[count + i] =
          (struct term_operand){.name = name_of(planner, &leaves[i]), .inverse = leaves[i].inverse};
    terms[plan->outcomes.count] = (struct term){operands, count};
    VECTOR_PUSH(
        planner->arena, plan->outcomes,
        (struct outcome){.root = *node, .written = {operands + count, count}, .leaves = leaves});
  }
  plan->problem =
      (struct regrouping){.terms = terms,
                          .term_count = plan->outcomes.count,
                          .kinds = plan->strategy.invariants_apart ? planner->kinds.items : NULL,
                          .name_count = planner->kinds.count};
}

/* The first place from which PART can be read. */
static struct position ready_at(const struct planner *planner, struct part part) {
  if (part.step) return part.step->position;
  const struct node *node = forest_node_of(planner->plan->forest, part.value);
  return (struct position){gcc_value_block(part.value), node && node->stmt ? node + 1 : NULL};
}

/* The end of the block above LOOP's header, if that runs less often and can take a statement. */
static gcc_block block_above(gcc_loop loop, gcc_block from) {
  gcc_block above = gcc_block_dominator(gcc_loop_header(loop));
  if (above == gcc_function_entry() || gcc_block_frequency(above) >= gcc_block_frequency(from))
    return NULL;
  gcc_stmt last = gcc_block_last_stmt(above);
  return last && gcc_stmt_ends_block(last) && gcc_stmt_kind(last) != GCC_STMT_BRANCH ? NULL : above;
}

/* GCC has moved invariants for the last time, so a step leaves here the loops it does not vary in.
   Any other goes as early as its old tree began, so that no operand waits long in a register. */
static struct position place(const struct planner *planner, struct position left,
                             struct position right) {
  gcc_block home = planner->root->block;
  gcc_block block = home;
  for (gcc_loop loop = gcc_block_loop(home); gcc_loop_depth(loop); loop = gcc_loop_parent(loop)) {
    gcc_block above = block_above(loop, block);
    if (!above || !gcc_block_dominates(left.block, above) ||
        !gcc_block_dominates(right.block, above))
      break;
    block = above;
  }
  if (block != home) return (struct position){block, NULL};

  const struct node *before = planner->earliest;
  if (left.block == home && left.before && left.before > before) before = left.before;
  if (right.block == home && right.before && right.before > before) before = right.before;
  return (struct position){home, before};
}

static bool continues_subtraction(struct part part) {
  return part.step && part.step->has_subtraction && !part.step->is_clique;
}

static struct part add_step(struct planner *planner, enum gcc_opcode opcode, struct part left,
                            struct part right) {
  struct position first = ready_at(planner, left);
  struct position second = opcode == GCC_OP_NEGATE ? first : ready_at(planner, right);
  struct step *step = ARENA_NEW(planner->arena, struct step, 1);
  *step = (struct step){opcode, left, right, place(planner, first, second), .root = planner->root};
  step->has_subtraction =
      opcode == GCC_OP_SUBTRACT || continues_subtraction(left) || continues_subtraction(right);
  VECTOR_PUSH(planner->arena, planner->plan->steps, step);
  return (struct part){.step = step};
}

/* Two negated parts make a negated sum, so that no step is a mere negation. */
static struct part combine(struct planner *planner, struct part first, struct part second) {
  if (first.inverse != second.inverse)
    return first.inverse ? add_step(planner, GCC_OP_SUBTRACT, second, first)
                         : add_step(planner, GCC_OP_SUBTRACT, first, second);
  struct part both =
      add_step(planner, gcc_operation_opcode(planner->plan->family->operation), first, second);
  both.inverse = first.inverse;
  return both;
}

struct ranked_part {
  struct part part;
  unsigned rank[3];
};

static int by_rank(const void *first, const void *second) {
  const unsigned *a = ((const struct ranked_part *)first)->rank;
  const unsigned *b = ((const struct ranked_part *)second)->rank;
  for (unsigned i = 0; i < 3; i++)
    if (a[i] != b[i]) return a[i] < b[i] ? -1 : 1;
  return 0;
}

/* Invariants first, so that they meet; then in the order they are ready; and what the loop carries
   last, so that its cycle stays one operation long. */
static struct ranked_part rank(const struct planner *planner, struct part part, unsigned index) {
  struct position ready = ready_at(planner, part);
  gcc_loop loop = gcc_block_loop(planner->root->block);
  unsigned depth = gcc_loop_depth(loop);
  while (depth && !gcc_loop_contains(loop, ready.block)) {
    loop = gcc_loop_parent(loop);
    depth--;
  }
  bool is_carried = depth && !part.step && !ready.before && ready.block == gcc_loop_header(loop);
  unsigned time = ready.before ? (unsigned)(ready.before - planner->plan->forest->nodes.items) : 0;
  return (struct ranked_part){part, {2 * depth + is_carried, time, index}};
}

static struct instance *dominating_instance(const struct planner *planner, unsigned clique) {
  struct instance *instance = planner->instances[clique];
  return instance && gcc_block_dominates(instance->root->block, planner->root->block) ? instance
                                                                                      : NULL;
}

static void record_instance(struct planner *planner, unsigned clique, struct part part) {
  struct instance *instance = ARENA_NEW(planner->arena, struct instance, 1);
  *instance = (struct instance){.part = part, .root = planner->root, .clique = clique};
  planner->instances[clique] = instance;
  VECTOR_PUSH(planner->arena, planner->plan->instances, instance);
}

/* Recursion is shallow: a nested clique has fewer leaves, and a term few to start with.
 */
static struct part plan_term(struct planner *planner, const struct term *term, bool inverse);

static struct part plan_operand(struct planner *planner, unsigned name, bool inverse) {
  const struct regrouping *problem = &planner->plan->problem;
  if (name < problem->name_count) return (struct part){planner->values[name], NULL, inverse};

  unsigned clique = name - problem->name_count;
  struct instance *instance = dominating_instance(planner, clique);
  if (instance) {
    VECTOR_PUSH(planner->arena, instance->reusers, planner->root);
    return (struct part){instance->part.value, instance->part.step,
                         instance->part.inverse != inverse};
  }
  struct part part = plan_term(planner, &problem->cliques.items[clique].term, inverse);
  part.step->is_clique = true;
  record_instance(planner, clique, (struct part){part.value, part.step, part.inverse != inverse});
  return part;
}

static struct part plan_term(struct planner *planner, const struct term *term, bool inverse) {
  struct ranked_part *parts = ARENA_NEW(planner->arena, struct ranked_part, term->count);
  for (unsigned i = 0; i < term->count; i++) {
    const struct term_operand *operand = &term->operands[i];
    parts[i] = rank(planner, plan_operand(planner, operand->name, operand->inverse != inverse), i);
  }
  qsort(parts, term->count, sizeof(struct ranked_part), by_rank);
  struct part whole = parts[0].part;
  for (unsigned i = 1; i < term->count; i++) whole = combine(planner, whole, parts[i].part);
  return whole;
}

/* Recursion is shallow: the depth of a tree is bounded. */
static const struct node *earliest_in_tree(const struct node *node) {
  const struct node *earliest = node;
  for (unsigned i = 0; i < node->link_count; i++) {
    const struct node *inner = node->links[i].inner;
    if (!inner || inner->is_root || inner->block != node->block) continue;
    inner = earliest_in_tree(inner);
    if (inner < earliest) earliest = inner;
  }
  return earliest;
}

static bool is_flat(const struct regrouping *problem, const struct term *term) {
  for (unsigned i = 0; i < term->count; i++)
    if (term->operands[i].name >= problem->name_count) return false;
  return true;
}

/* A term with no clique stays as it is. So does the first instance of a clique of plain operands,
   when that is a whole term. */
static bool try_to_keep(struct planner *planner, const struct term *term) {
  const struct regrouping *problem = &planner->plan->problem;
  if (is_flat(problem, term)) return true;
  if (term->count > 1) return false;
  unsigned clique = term->operands[0].name - problem->name_count;
  if (dominating_instance(planner, clique) ||
      !is_flat(problem, &problem->cliques.items[clique].term))
    return false;
  record_instance(planner, clique,
                  (struct part){planner->root->name, NULL, term->operands[0].inverse});
  return true;
}

static void plan_root(struct planner *planner, struct outcome *outcome, const struct term *term) {
  struct plan *plan = planner->plan;
  planner->root = outcome->root;
  outcome->is_kept = try_to_keep(planner, term);
  if (outcome->is_kept) return;

  planner->earliest = earliest_in_tree(outcome->root);
  for (unsigned i = 0; i < outcome->written.count; i++)
    planner->values[outcome->written.operands[i].name] = outcome->leaves[i].value;
  unsigned old_steps = plan->steps.count;
  outcome->part = plan_term(planner, term, false);
  if (outcome->part.inverse)
    outcome->part = add_step(planner, GCC_OP_NEGATE, outcome->part, (struct part){0});
  if (plan->steps.count == old_steps) plan->exposed += outcome->root->exposed;
}

struct plan *plan_family(const struct forest *forest, struct family *family,
                         struct strategy strategy) {
  struct arena *arena = forest->run->arena;
  struct plan *plan = ARENA_NEW(arena, struct plan, 1);
  *plan = (struct plan){.forest = forest, .family = family, .strategy = strategy};
  struct planner planner = {.plan = plan, .arena = arena, .name_index = value_table_create(arena)};
  state_problem(&planner);
  regroup(arena, &plan->problem);

  planner.instances = ARENA_NEW(arena, struct instance *, plan->problem.cliques.count);
  planner.values = ARENA_NEW(arena, gcc_value, plan->problem.name_count);
  for (unsigned i = 0; i < plan->outcomes.count; i++)
    plan_root(&planner, &plan->outcomes.items[i], &plan->problem.terms[i]);
  return plan;
}
