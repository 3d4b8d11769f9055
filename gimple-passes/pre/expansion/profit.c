/* What a plan saves and what it costs. */
#include "gimple-passes/pre/expansion/spre.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/memory.h"
#include "plugin/gcc/operation.h"
#include "plugin/gcc/ssa.h"

/* In cycles. */
static const double MOVE = 1, SPILL = 2, MISPREDICTION = 16;
static const double LEAST_GAIN_FOR_A_STATEMENT = 0.25; /* for each call of the function */
static const double LEAST_SHARE_OF_COPIED_TIME = 0.05;

/* GCC guesses that a loop runs about nine times, which flatters a gain in its first iterations. */
static const double PEELED_WORTH = 0.1;

enum { MAX_CONVERTIBLE_ARM = 3 };

static const struct block_facts *facts_of(const struct spre *spre, const struct plan *plan,
                                          unsigned site) {
  return &spre->blocks[gcc_block_id(plan->origins[site].block)];
}

void spre_count_changes(const struct spre *spre, struct plan *plan) {
  for (unsigned i = 0; i < plan->expansion.state_count; i++) {
    const struct state *state = &plan->expansion.states[i];
    if (!state_is_original(&plan->expansion, i))
      plan->growth += facts_of(spre, plan, state->site)->size;
    for (unsigned j = 0; j < plan->region.sites[state->site].evaluation_count; j++)
      plan->reuses += state->reuses[j].kind != SOURCE_NONE;
  }
}

/* The cost of getting at a value of TERM that has been kept in BLOCK. */
static double access_time(struct spre *spre, gcc_block block, value_number term) {
  gcc_type type = gcc_operation_type(term_key(spre->terms, term)->operation);
  int room = pressure_room_in_block(spre->pressure, block, gcc_type_register_class(type));
  return room > 0 ? MOVE : MOVE + SPILL;
}

static bool enters_loop(const struct plan *plan, unsigned from, unsigned to) {
  return !gcc_loop_contains(gcc_block_loop(plan->origins[to].block), plan->origins[from].block);
}

/* Finds the states that make up a loop's peeled first iterations: no cycle in the loop leads to
   them. They are what is stripped by taking away states without a predecessor there. */
static const bool *find_peeled_states(const struct plan *plan) {
  const struct expansion *expansion = &plan->expansion;
  unsigned count = expansion->state_count, pending_count = 0;
  unsigned *inflow = ARENA_NEW(plan->arena, unsigned, count);
  unsigned *pending = ARENA_NEW(plan->arena, unsigned, count);
  bool *peeled = ARENA_NEW(plan->arena, bool, count);
  for (unsigned i = 0; i < count; i++) {
    const struct state *state = &expansion->states[i];
    const struct site *site = &plan->region.sites[state->site];
    for (unsigned j = 0; j < site->passage_count; j++)
      inflow[state->transitions[j].state] +=
          !enters_loop(plan, state->site, site->passages[j].site);
  }
  for (unsigned i = 0; i < count; i++) {
    unsigned site = expansion->states[i].site;
    if (inflow[i] == 0 && plan->region.sites[site].open) pending[pending_count++] = i;
  }
  while (pending_count > 0) {
    unsigned index = pending[--pending_count];
    const struct state *state = &expansion->states[index];
    const struct site *site = &plan->region.sites[state->site];
    peeled[index] = gcc_loop_depth(gcc_block_loop(plan->origins[state->site].block)) > 0;
    for (unsigned j = 0; j < site->passage_count; j++)
      if (!enters_loop(plan, state->site, site->passages[j].site) &&
          --inflow[state->transitions[j].state] == 0)
        pending[pending_count++] = state->transitions[j].state;
  }
  return peeled;
}

static void time_reuses(struct spre *spre, struct plan *plan, const struct state *state,
                        double worth) {
  const struct site *site = &plan->region.sites[state->site];
  const struct site_origin *origin = &plan->origins[state->site];
  for (unsigned i = 0; i < site->evaluation_count; i++) {
    if (state->reuses[i].kind == SOURCE_NONE) continue;
    plan->saved += worth * state->frequency * origin->computations[i]->weight / GCC_COST_UNIT;
    plan->overhead += state->frequency *
                      access_time(spre, origin->block, origin->terms[site->evaluations[i].node]);
  }
}

/* A value that stays the same term along an edge stays in its register. */
static void time_handovers(struct spre *spre, struct plan *plan, const struct state *state) {
  const struct site *site = &plan->region.sites[state->site];
  for (unsigned i = 0; i < site->passage_count; i++) {
    const struct passage *passage = &site->passages[i];
    const struct site_origin *after = &plan->origins[passage->site];
    for (unsigned node = 0; node < plan->region.sites[passage->site].node_count; node++) {
      struct source source = state->transitions[i].handovers[node];
      if (source.kind == SOURCE_NONE ||
          (source.kind == SOURCE_HELD &&
           !terms_differ_beyond_memory(spre->terms, after->terms[node],
                                       plan->origins[state->site].terms[source.index])))
        continue;
      plan->overhead += state->frequency * passage->probability *
                        access_time(spre, after->block, after->terms[node]);
    }
  }
}

static bool is_convertible_arm(const struct spre *spre, gcc_block arm, gcc_block fork) {
  if (arm == fork) return true;
  if (gcc_block_pred_count(arm) != 1 || gcc_edge_source(gcc_block_pred(arm, 0)) != fork ||
      gcc_block_succ_count(arm) != 1 || spre->blocks[gcc_block_id(arm)].size > MAX_CONVERTIBLE_ARM)
    return false;
  FOR_EACH_STMT (stmt, arm)
    if (gcc_stmt_memory_out(stmt) || gcc_stmt_may_trap(stmt)) return false;
  return true;
}

/* Splitting the join of a small diamond keeps GCC from making it a conditional move. */
static double misprediction_time(const struct spre *spre, const struct plan *plan, unsigned site,
                                 const unsigned *copies) {
  gcc_block join = plan->origins[site].block;
  if (gcc_block_pred_count(join) != 2) return 0;
  gcc_block fork = gcc_block_dominator(join);
  gcc_edge left = gcc_block_pred(join, 0), right = gcc_block_pred(join, 1);
  if (!is_convertible_arm(spre, gcc_edge_source(left), fork) ||
      !is_convertible_arm(spre, gcc_edge_source(right), fork))
    return 0;
  for (unsigned i = site; i-- > 0;)
    if (plan->origins[i].block == fork && copies[i] >= copies[site]) return 0;
  double one = gcc_edge_frequency(left), other = gcc_edge_frequency(right);
  return MISPREDICTION * (one < other ? one : other);
}

void spre_estimate_times(struct spre *spre, struct plan *plan) {
  share_frequencies(plan->arena, &plan->expansion);
  const bool *peeled = find_peeled_states(plan);
  unsigned *copies = ARENA_NEW(plan->arena, unsigned, plan->region.site_count);
  for (unsigned i = 0; i < plan->expansion.state_count; i++) {
    const struct state *state = &plan->expansion.states[i];
    copies[state->site]++;
    time_reuses(spre, plan, state, peeled[i] ? PEELED_WORTH : 1);
    time_handovers(spre, plan, state);
  }
  for (unsigned i = 0; i < plan->region.site_count; i++) {
    if (copies[i] < 2) continue;
    plan->copied_time += plan->region.sites[i].frequency * facts_of(spre, plan, i)->size;
    plan->overhead += misprediction_time(spre, plan, i, copies);
  }
}

bool spre_extension_pays(const struct plan *smaller, const struct plan *larger) {
  double gain = (larger->saved - larger->overhead) - (smaller->saved - smaller->overhead);
  double statements = (double)larger->growth - smaller->growth;
  return gain > 0 && gain >= LEAST_GAIN_FOR_A_STATEMENT * statements &&
         gain >= LEAST_SHARE_OF_COPIED_TIME * (larger->copied_time - smaller->copied_time);
}
