/* The dump of a plan, and remarks. */
#include "gimple-passes/pre/expansion/spre.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/operation.h"
#include "plugin/gcc/ssa.h"

/* Nodes are shared by many terms, so an inner operand is shown by its number. */
static const char *node_name(const struct spre *spre, value_number term) {
  gcc_value value = term_leaf_value(spre->terms, term);
  return value ? gcc_value_text(value) : arena_format(spre->run->arena, "t%u", term.id);
}

static void dump_terms(const struct spre *spre, const struct plan *plan) {
  unsigned limit = 0;
  for (unsigned i = 0; i < plan->region.site_count; i++)
    for (unsigned node = 0; node < plan->region.sites[i].node_count; node++)
      if (plan->origins[i].terms[node].id >= limit) limit = plan->origins[i].terms[node].id + 1;
  bool *is_used = ARENA_NEW(plan->arena, bool, limit);
  for (unsigned i = 0; i < plan->region.site_count; i++)
    for (unsigned node = 0; node < plan->region.sites[i].node_count; node++)
      is_used[plan->origins[i].terms[node].id] = !plan->region.sites[i].nodes[node].immediate;

  PASS_DUMP(spre->run, "Terms:\n");
  for (unsigned id = 0; id < limit; id++) {
    if (!is_used[id]) continue;
    const struct value_key *key = term_key(spre->terms, (value_number){id});
    PASS_DUMP(spre->run, "  t%u = %s (", id, gcc_operation_text(key->operation));
    for (unsigned i = 0; i < key->count; i++)
      PASS_DUMP(spre->run, "%s%s", i ? ", " : "", node_name(spre, key->operands[i]));
    PASS_DUMP(spre->run, ")\n");
  }
}

/* Prints the vertices that say something: those with a held value or with several labels. */
static void dump_dag(const struct spre *spre, const struct plan *plan, const struct state *state) {
  unsigned count = plan->region.sites[state->site].node_count;
  const value_number *terms = plan->origins[state->site].terms;
  bool *is_telling = ARENA_NEW(plan->arena, bool, count);
  for (unsigned i = 0; i < count; i++)
    is_telling[state->dag.classes[i]] |= state->dag.held[i] || state->dag.classes[i] != i;
  for (unsigned first = 0; first < count; first++) {
    if (!is_telling[first]) continue;
    bool held = false;
    for (unsigned i = first; i < count; i++) {
      if (state->dag.classes[i] != first) continue;
      PASS_DUMP(spre->run, "%s%s", i == first ? " [" : " = ", node_name(spre, terms[i]));
      held |= state->dag.held[i];
    }
    PASS_DUMP(spre->run, "%s]", held ? ", held" : "");
  }
}

/* As in the paper, the copies of block 7 are 7-1, 7-2 and so on. */
static const char **name_states(const struct plan *plan) {
  const char **names = ARENA_NEW(plan->arena, const char *, plan->expansion.state_count);
  unsigned instance = 0;
  for (unsigned i = 0; i < plan->expansion.state_count; i++) {
    instance = state_is_original(&plan->expansion, i) ? 1 : instance + 1;
    gcc_block block = plan->origins[plan->expansion.states[i].site].block;
    names[i] = arena_format(plan->arena, "%u-%u", gcc_block_id(block), instance);
  }
  return names;
}

void spre_dump_plan(const struct spre *spre, const struct plan *plan) {
  if (!gcc_dump_is_open()) return;
  dump_terms(spre, plan);
  const char **names = name_states(plan);
  PASS_DUMP(spre->run, "States, with their runs for each call and their DAGs on entry:\n");
  for (unsigned i = 0; i < plan->expansion.state_count; i++) {
    const struct state *state = &plan->expansion.states[i];
    const struct site *site = &plan->region.sites[state->site];
    const struct site_origin *origin = &plan->origins[state->site];
    PASS_DUMP(spre->run, "  %s (%.2f)", names[i], state->frequency);
    dump_dag(spre, plan, state);
    for (unsigned j = 0; j < site->passage_count; j++)
      PASS_DUMP(spre->run, "%s%s", j ? ", " : " -> ", names[state->transitions[j].state]);
    PASS_DUMP(spre->run, "\n");
    for (unsigned j = 0; j < site->evaluation_count; j++)
      PASS_DUMP(spre->run, "    %s %s: %s\n",
                state->reuses[j].kind == SOURCE_NONE ? "computes" : "reuses",
                node_name(spre, origin->terms[site->evaluations[j].node]),
                gcc_stmt_text(origin->computations[j]->stmt));
  }
  PASS_DUMP(spre->run,
            "Expanded %u blocks to %u: %u evaluations eliminated, %u statements added to %u; "
            "%.2f cycles saved, %.2f spent\n",
            plan->region.site_count, plan->expansion.state_count, plan->reuses, plan->growth,
            spre->size, plan->saved, plan->overhead);
}

/* FIRST to END are the states of one site. */
static void remark_on_site(const struct spre *spre, const struct plan *plan, unsigned first,
                           unsigned end) {
  const struct state *states = plan->expansion.states;
  const struct site *site = &plan->region.sites[states[first].site];
  for (unsigned i = 0; i < site->evaluation_count; i++) {
    unsigned reusing = 0;
    double frequency = 0;
    for (unsigned state = first; state < end; state++) {
      if (states[state].reuses[i].kind == SOURCE_NONE) continue;
      reusing++;
      frequency += states[state].frequency;
    }
    const struct computation *computation = plan->origins[states[first].site].computations[i];
    gcc_location location = gcc_stmt_location(computation->stmt);
    if (reusing == end - first)
      PASS_REMARK(spre->run, location, "%s is reused: every path has computed it before",
                  pass_quote(spre->run, computation->stmt));
    else if (reusing > 0)
      PASS_REMARK(spre->run, location,
                  "%s is reused on the paths that have computed it before, an estimated %.0f%% of "
                  "the time",
                  pass_quote(spre->run, computation->stmt),
                  site->frequency > 0 ? 100 * frequency / site->frequency : 0);
  }
}

void spre_remark_on_plan(const struct spre *spre, const struct plan *plan) {
  if (!pass_wants_remarks()) return;
  unsigned first = 0;
  for (unsigned end = 1; end <= plan->expansion.state_count; end++) {
    if (end < plan->expansion.state_count && !state_is_original(&plan->expansion, end)) continue;
    remark_on_site(spre, plan, first, end);
    first = end;
  }
}

void spre_report_missed(const struct spre *spre, const struct target *target, const char *reason) {
  gcc_stmt stmt = target->computation->stmt;
  PASS_MISSED(spre->run, gcc_stmt_location(stmt), "%s is not reused: %s",
              pass_quote(spre->run, stmt), reason);
}
