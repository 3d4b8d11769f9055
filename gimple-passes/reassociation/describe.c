/* The dump and the remarks of the reassoc pass. Terms are in the paper's prefix notation. */
#include "gimple-passes/reassociation/plan.h"

#include "gimple-passes/reassociation/alignment.h"

enum { MOST_EDGES_SHOWN = 100 };

static const char *name_text(const struct plan *plan, unsigned name) {
  if (name < plan->problem.name_count) return gcc_value_text(plan->names.items[name]);
  return arena_format(plan->forest->run->arena, "K%u", name - plan->problem.name_count);
}

static const char *term_text(const struct plan *plan, const struct term *term) {
  struct arena *arena = plan->forest->run->arena;
  const char *text = arena_format(arena, "(%s", gcc_operation_text(plan->family->operation));
  for (unsigned i = 0; i < term->count; i++)
    text = arena_format(arena, "%s %s%s", text, term->operands[i].inverse ? "-" : "",
                        name_text(plan, term->operands[i].name));
  return arena_format(arena, "%s)", text);
}

static void dump_affinities(struct plan *plan) {
  struct pass_run *run = plan->forest->run;
  struct regrouping written = {.terms = ARENA_NEW(run->arena, struct term, plan->outcomes.count),
                               .name_count = plan->problem.name_count};
  FOR_EACH (outcome, plan->outcomes) {
    PASS_DUMP(run, "  term %s = %s in block %u\n", gcc_value_text(outcome->root->name),
              term_text(plan, &outcome->written), gcc_block_id(outcome->root->block));
    term_sort(&outcome->written);
    written.terms[written.term_count++] = outcome->written;
  }
  struct affinity_graph graph = {0};
  const unsigned *kinds = plan->problem.kinds;
  affinity_build(run->arena, &written,
                 kinds ? kinds : ARENA_NEW(run->arena, unsigned, written.name_count), &graph);
  struct alignment *alignment = alignment_create(run->arena, &written);
  PASS_DUMP(run, "  affinities:");
  for (unsigned i = 0; i < graph.edges.count && i < MOST_EDGES_SHOWN; i++) {
    struct term_operand *ends = graph.edges.items[i].ends;
    unsigned affinity =
        align(run->arena, &written, &(struct pattern){.term = {ends, 2}}, alignment);
    if (affinity > 1)
      PASS_DUMP(run, " (%s,%s%s) %u", name_text(plan, ends[0].name), ends[1].inverse ? "-" : "",
                name_text(plan, ends[1].name), affinity);
  }
  PASS_DUMP(run, "\n");
}

void plan_dump(struct plan *plan) {
  struct pass_run *run = plan->forest->run;
  if (!gcc_dump_is_open()) return;
  dump_affinities(plan);
  for (unsigned i = 0; i < plan->problem.cliques.count; i++) {
    const struct clique *clique = &plan->problem.cliques.items[i];
    PASS_DUMP(run, "  clique K%u = %s, affinity %u\n", i, term_text(plan, &clique->term),
              clique->affinity);
  }
  for (unsigned i = 0; i < plan->outcomes.count; i++)
    PASS_DUMP(run, "  %s becomes %s%s\n", gcc_value_text(plan->outcomes.items[i].root->name),
              term_text(plan, &plan->problem.terms[i]),
              plan->outcomes.items[i].is_kept ? ", as it stands" : "");
}

static const char *operations_noun(gcc_operation operation) {
  switch (gcc_operation_opcode(operation)) {
  case GCC_OP_ADD: return "additions";
  case GCC_OP_MULTIPLY: return "multiplications";
  case GCC_OP_MIN: return "minimums";
  case GCC_OP_MAX: return "maximums";
  default: return "bitwise operations";
  }
}

void plan_remark(struct plan *plan, bool is_taken, struct tally before, struct tally after) {
  struct pass_run *run = plan->forest->run;
  const struct instance *shared = NULL;
  FOR_EACH (instance, plan->instances)
    if ((*instance)->reusers.count) shared = *instance;
  if (!shared) return;
  const struct node *reuser = shared->reusers.items[shared->reusers.count - 1];
  gcc_location where = gcc_stmt_location(reuser->stmt);
  const char *noun = operations_noun(plan->family->operation);
  if (is_taken)
    PASS_REMARK(run, where, "regrouped to reuse a common part; %u %s become %u", before.operations,
                noun, after.operations);
  else if (after.operations < before.operations)
    PASS_MISSED(run, where, "%u %s could become %u, but the common part would find no register",
                before.operations, noun, after.operations);
}
