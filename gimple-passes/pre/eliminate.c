/* Program 3.5: a query for each expression in topological order, then the best placement for it. */
#include "gimple-passes/pre/eliminate.h"

#include "gimple-passes/pre/copying.h"
#include "gimple-passes/pre/lanes.h"
#include "plugin/gcc/edit.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum { COST_DEAR = 5 * GCC_COST_UNIT };

struct elimination {
  struct pass_run *run;
  const struct reach *reach;
  struct query_counts counts;
  struct copying copying;
  bool has_copied;
  struct flow flow;
  struct terms terms;
  struct occurrences occurrences;
  struct query query;
  VECTOR(gcc_value) orphans; /* Operands of the removed statements. */
};

/* Whether an operand is itself computed in the statement's block, its own query having failed. */
static bool has_local_operand(struct terms *terms, const struct site *site) {
  gcc_value operands[GCC_MAX_OPERANDS];
  unsigned count = gcc_stmt_uses(site->stmt, operands, GCC_MAX_OPERANDS);
  for (unsigned i = 0; i < count && i < GCC_MAX_OPERANDS; i++) {
    const struct name_facts *facts = terms_facts(terms, operands[i]);
    if (gcc_value_block(operands[i]) == site->block && facts->computes && !facts->is_replaced &&
        facts->computes->kind != TERM_LEAF)
      return true;
  }
  return false;
}

static bool is_candidate(struct elimination *state, const struct site *site,
                         const struct term *term) {
  if (state->reach->only_in_cycles && !flow_place(&state->flow, site->block)->cycle) return false;
  if (gcc_block_is_in_fallback(site->block)) return false;
  if (state->has_copied && !copying_plan(&state->copying, gcc_block_loop(site->block)))
    return false;
  if (term->kind != TERM_OPERATION) return term->kind == TERM_ADDRESS;
  /* A kept comparison leaves the flags for a register, and an address folds into its user. */
  return gcc_type_kind(gcc_type_element(term->type)) != GCC_TYPE_BOOLEAN &&
         gcc_operation_opcode(term->model->operation) != GCC_OP_ADDRESS;
}

/* How many blocks the query may visit; zero for no query. A cheap value is not worth a long live
   range, so it is not sought far. */
static unsigned effort_for(struct elimination *state, const struct site *site, struct term *term) {
  unsigned blocks = state->reach->blocks;
  if (state->run->force) return blocks;
  bool in_cycle = flow_place(&state->flow, site->block)->cycle;
  if ((term->sightings == 1 && !term->phi_home && !in_cycle) || !gcc_name_is_used(site->result))
    return 0;
  if (term->kind == TERM_OPERATION) {
    if (induction_is_index(&state->terms, term)) return 0;
    if (terms_cost(term) >= COST_DEAR) return blocks;
    if (terms_cost(term) <= GCC_COST_UNIT)
      return terms_cost(term) && !has_local_operand(&state->terms, site) ? (blocks + 7) / 8 : 0;
  }
  return in_cycle && !gcc_block_optimizes_size(site->block) ? (blocks + 2) / 3 : (blocks + 7) / 8;
}

static bool has_prospect(struct elimination *state, const struct site *site) {
  enum prospect prospect = query_prospect(&state->query);
  if (prospect != PROSPECT_PLAIN || !state->reach->follows_pre || state->has_copied)
    return prospect != PROSPECT_NONE;
  return state->counts.removed || copying_is_possible(&state->copying, gcc_block_loop(site->block));
}

static bool is_better(const struct estimate *first, const struct estimate *second) {
  return first->gain - first->loss > second->gain - second->loss;
}

/* Whether POLICY allows anything that the ones before it did not. */
static bool is_new_policy(const struct query *query, const struct policy *policy) {
  for (unsigned i = 0; i < query->node_count; i++) {
    const struct node *node = &query->nodes[i];
    if (policy->confined_to && node->is_available &&
        !gcc_loop_contains(policy->confined_to, node->block))
      return true;
    for (unsigned a = 0; !policy->confined_to && a < node->count; a++)
      if (node->answers[a].safety == SAFETY_HARMLESS || node->answers[a].safety == SAFETY_MAY_FAULT)
        return flow_place(query->terms->flow, query->site->block)->cycle;
  }
  return false;
}

/* Leaves the best placement solved in QUERY, or says in *REFUSAL why none will do. */
static bool choose_placement(struct query *query, struct estimate *best, enum refusal *refusal) {
  const struct policy policies[] = {
      {.speculates = false},
      {.speculates = true},
      {.speculates = true, .confined_to = gcc_block_loop(query->site->block)}};
  const struct policy *chosen = NULL, *solved = NULL;
  for (unsigned i = 0; i < COUNT_OF(policies); i++) {
    if (i && !is_new_policy(query, &policies[i])) continue;
    solved = &policies[i];
    if (!placement_solve(query, solved)) continue;
    struct estimate estimate = profit_estimate(query, solved);
    report_estimate(query, solved, &estimate);
    if (!profit_is_enough(query, &estimate)) {
      *refusal = estimate.spills ? REFUSAL_NO_REGISTER : REFUSAL_NO_GAIN;
    } else if (!chosen || is_better(&estimate, best)) {
      chosen = solved;
      *best = estimate;
    }
  }
  return chosen && (chosen == solved || placement_solve(query, chosen));
}

static bool pays_after_peeling(struct query *query, struct estimate *estimate) {
  struct policy policy = {
      .speculates = true, .confined_to = gcc_block_loop(query->site->block), .peels = true};
  if (!query->node_count || !placement_solve(query, &policy) ||
      !placement_is_renewed(query, policy.confined_to))
    return false;
  *estimate = profit_estimate(query, &policy);
  report_estimate(query, &policy, estimate);
  return profit_is_enough(query, estimate);
}

/* Asks again, this time passing the stores that a guard could rule out. */
static bool pays_under_guards(struct query *query, unsigned blocks, struct estimate *estimate,
                              bool *peels) {
  query->may_guard = true;
  bool met = query_propagate(query, blocks);
  query->may_guard = false;
  if (!met || !query->guard_count) return false;
  PASS_DUMP(query->run, "with %u guards:\n", query->guard_count);
  report_answers(query);
  enum refusal refusal = REFUSAL_UNAVAILABLE;
  *peels = !choose_placement(query, estimate, &refusal);
  return (!*peels || pays_after_peeling(query, estimate)) &&
         (estimate->is_dear || query->run->force);
}

/* Whether a copy of the loop would let a query that failed succeed. */
static bool request_copy(struct elimination *state, unsigned blocks, bool met) {
  struct query *query = &state->query;
  gcc_loop loop = gcc_block_loop(query->site->block);
  if (state->has_copied || !(met || query->met_alias)) return false;
  if (!copying_is_possible(&state->copying, loop)) {
    /* The limit is worth naming only if an earlier iteration did have the value. */
    if (query->met_in_cycle && copying_is_too_large(&state->copying, loop))
      pass_note_limit(state->run, "copy");
    return false;
  }
  struct estimate estimate = {0};
  bool peels = true;
  if (!(met && pays_after_peeling(query, &estimate)) &&
      !(query->met_alias && pays_under_guards(query, blocks, &estimate, &peels)))
    return false;
  if (!copying_request(&state->copying, query, peels, estimate.gain - estimate.loss)) return false;
  registers_take(query);
  return true;
}

static void remove_statement(struct elimination *state, const struct estimate *estimate) {
  struct query *query = &state->query;
  report_removal(query, estimate);
  registers_take(query);
  gcc_value operands[GCC_MAX_OPERANDS];
  unsigned count = gcc_stmt_uses(query->site->stmt, operands, GCC_MAX_OPERANDS);
  for (unsigned i = 0; i < count && i < GCC_MAX_OPERANDS; i++)
    VECTOR_PUSH(state->run->arena, state->orphans, operands[i]);
  rewrite_apply(query, &state->flow);
}

static void eliminate_at(struct elimination *state, const struct site *site) {
  struct query *query = &state->query;
  state->counts.expressions++;
  query_begin(query, site);
  if (!is_candidate(state, site, query->term)) return;
  unsigned blocks = effort_for(state, site, query->term);
  if (!blocks || !has_prospect(state, site)) return;
  if (state->has_copied) {
    const struct loop_plan *plan = copying_plan(&state->copying, gcc_block_loop(site->block));
    query->held = plan->guards;
    query->held_count = plan->guard_count;
  }

  bool met = query_propagate(query, blocks);
  if (met) report_answers(query);
  struct estimate estimate = {0};
  enum refusal refusal = REFUSAL_UNAVAILABLE;
  if (met && choose_placement(query, &estimate, &refusal)) {
    if (pass_may_transform(state->run)) remove_statement(state, &estimate);
  } else if (!request_copy(state, blocks, met) && met) {
    report_refusal(query, refusal);
  }
}

static void number(struct elimination *state) {
  terms_begin(&state->terms, &state->flow);
  occurrences_collect(&state->occurrences, &state->terms);
}

static void eliminate_all(struct elimination *state) {
  state->query = (struct query){.run = state->run,
                                .reach = state->reach,
                                .terms = &state->terms,
                                .occurrences = &state->occurrences,
                                .pressure = pressure_create(state->run->arena),
                                .counts = &state->counts};
  FOR_EACH (site, state->occurrences.sites) eliminate_at(state, site);
  if (!state->has_copied) copying_choose(&state->copying, &state->query);
  /* Only now, since until here any name may be wanted as an occurrence. */
  FOR_EACH (orphan, state->orphans) gcc_name_remove_if_dead(*orphan);
  state->orphans.count = 0;
}

bool eliminate_redundancy(struct pass_run *run, const struct reach *reach) {
  struct elimination state = {.run = run, .reach = reach};
  flow_analyze(&state.flow, run->arena);
  if (reach->only_in_cycles && !state.flow.has_cycle) return false;
  copying_begin(&state.copying, run, reach->copy_size);
  number(&state);
  bool has_split = reach->follows_steps && lanes_split_recurrences(run, &state.occurrences);
  if (has_split) {
    gcc_ssa_update();
    number(&state);
  }
  eliminate_all(&state);
  state.has_copied = copying_apply(&state.copying);
  if (state.has_copied) {
    flow_analyze(&state.flow, run->arena);
    number(&state);
    eliminate_all(&state);
  }
  const struct query_counts *counts = &state.counts;
  PASS_DUMP(run,
            "%u expressions, %u queries, %u blocks visited, %u more for safety\n"
            "%u removed, %u inserted, %u phis\n",
            counts->expressions, counts->queries, counts->blocks, counts->safety_blocks,
            counts->removed, counts->inserted, counts->phis);
  return counts->removed || state.has_copied || has_split;
}
