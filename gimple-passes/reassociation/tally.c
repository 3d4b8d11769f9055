/* What a family costs as it stands and as planned: its operations, weighted by how often they run,
   and the registers that shared values take where there are none to spare. */
#include "gimple-passes/reassociation/plan.h"

/* Targets fold many a doubling or added constant into a neighbouring addition or an address, so
   getting rid of one is not worth a whole instruction. */
static const double FOLDED_COST = 0.25;

enum { MOST_USERS = 16 };

static bool is_constant(gcc_value value) { return value && !gcc_value_is_name(value); }

static bool is_scalar_sum(const struct family *family) {
  return gcc_operation_opcode(family->operation) == GCC_OP_ADD &&
         gcc_type_register_class(gcc_operation_type(family->operation)) == GCC_REGISTERS_GENERAL;
}

/* Two registers and a constant may make one instruction, as they make one address. */
static bool completes_address(const struct node *node) {
  const struct node *inner = node->links[0].inner;
  return inner && !inner->is_root && inner->link_count == 2 && !inner->is_scaled &&
         !inner->links[1].leaf.inverse && !is_constant(inner->links[1].leaf.value);
}

static void count_node(struct tally *tally, const struct node *node) {
  if (node->is_duplicate) return;
  bool adds_constant = is_constant(node->links[node->link_count - 1].leaf.value);
  bool folds =
      is_scalar_sum(node->family) &&
      (node->is_root ? adds_constant && completes_address(node) : adds_constant || node->is_scaled);
  tally->operations++;
  tally->cost += gcc_block_frequency(node->block) * (folds ? FOLDED_COST : 1);
}

static bool is_crowded(struct pressure *pressure, const struct family *family, gcc_block block) {
  enum gcc_register_class registers =
      gcc_type_register_class(gcc_operation_type(family->operation));
  return pressure_room_in_block(pressure, block, registers) <= 0;
}

/* Counts the old roots that are marked IS_KEPT, and what they need short of other roots. */
static void count_trees(struct tally *tally, const struct family *family, bool *is_kept) {
  for (unsigned i = family->nodes.count; i-- > 0;) {
    const struct node *node = family->nodes.items[i];
    if (!is_kept[i]) continue;
    count_node(tally, node);
    for (unsigned k = 0; k < node->link_count; k++) {
      const struct node *inner = node->links[k].inner;
      if (inner && !inner->is_root) is_kept[inner->index] = true;
    }
  }
}

struct tally tally_family(const struct forest *forest, struct family *family) {
  struct tally tally = {0};
  bool *is_kept = ARENA_NEW(forest->run->arena, bool, family->nodes.count);
  FOR_EACH (node, family->nodes) is_kept[(*node)->index] = (*node)->is_root;
  count_trees(&tally, family, is_kept);
  return tally;
}

static bool mentions(const struct term *term, unsigned name) {
  for (unsigned i = 0; i < term->count; i++)
    if (term->operands[i].name == name) return true;
  return false;
}

/* Whether VALUE is made beside ROOT for the family alone, and so dies with its last use there. */
static bool serves_only_family(const struct plan *plan, gcc_value value, const struct node *root) {
  gcc_stmt users[MOST_USERS];
  if (!gcc_value_is_name(value) ||
      gcc_block_loop(gcc_value_block(value)) != gcc_block_loop(root->block))
    return false;
  unsigned count = gcc_name_users(value, users, MOST_USERS);
  for (unsigned i = 0; i < count && count <= MOST_USERS; i++) {
    gcc_value result = gcc_stmt_result(users[i]);
    const struct node *user = result ? forest_node_of(plan->forest, result) : NULL;
    if (!user || (user->family != plan->family && !(user->source && user->absorbed))) return false;
  }
  return count <= MOST_USERS;
}

/* Whether an operand is needed by this clique alone, which can then have its register. */
static bool frees_register(const struct plan *plan, const struct instance *instance) {
  const struct regrouping *problem = &plan->problem;
  const struct term *clique = &problem->cliques.items[instance->clique].term;
  for (unsigned i = 0; i < clique->count; i++) {
    unsigned name = clique->operands[i].name;
    bool is_alone = name < problem->name_count &&
                    serves_only_family(plan, plan->names.items[name], instance->root);
    for (unsigned t = 0; is_alone && t < problem->term_count; t++)
      is_alone = !mentions(&problem->terms[t], name);
    for (unsigned k = 0; is_alone && k < problem->cliques.count; k++)
      is_alone = k == instance->clique || !mentions(&problem->cliques.items[k].term, name);
    if (is_alone) return true;
  }
  return false;
}

/* A shared value with no register is stored once and loaded by each term that reuses it. */
static double spill_cost(const struct plan *plan, struct instance *instance,
                         struct pressure *pressure) {
  if (!instance->reusers.count || frees_register(plan, instance)) return 0;
  const struct node *first = instance->root;
  double loads = 0;
  FOR_EACH (entry, instance->reusers) {
    const struct node *reuser = *entry;
    if (reuser != first && (is_crowded(pressure, plan->family, reuser->block) ||
                            !pressure_range_fits(pressure, first->name, reuser->block)))
      loads += gcc_block_frequency(reuser->block);
  }
  return loads > 0 ? loads + gcc_block_frequency(first->block) : 0;
}

/* GCC turns x - (a - b) into x + (b - a), even where that computes a shared difference again. */
static bool is_undone(const struct plan *plan, const struct step *step) {
  struct part negated = step->opcode == GCC_OP_NEGATE ? step->left : step->right;
  if (step->opcode != GCC_OP_SUBTRACT && step->opcode != GCC_OP_NEGATE) return false;
  if (negated.step) return negated.step->has_subtraction && negated.step->is_clique;
  const struct node *node = forest_node_of(plan->forest, negated.value);
  return node && node->family == plan->family && node->link_count == 2 &&
         node->links[1].leaf.inverse;
}

struct tally tally_plan(struct plan *plan, struct pressure *pressure) {
  struct tally tally = {.cost = -plan->exposed};
  bool *is_kept = ARENA_NEW(plan->forest->run->arena, bool, plan->family->nodes.count);
  FOR_EACH (outcome, plan->outcomes) is_kept[outcome->root->index] = outcome->is_kept;
  count_trees(&tally, plan->family, is_kept);
  FOR_EACH (step, plan->steps) {
    unsigned operations = is_undone(plan, *step) ? 2 : 1;
    tally.operations += operations;
    tally.cost += operations * gcc_block_frequency((*step)->position.block);
  }
  if (pressure)
    FOR_EACH (instance, plan->instances) tally.cost += spill_cost(plan, *instance, pressure);
  return tally;
}
