/* Builds the expanded flow graph, and the elimination stage (section 3.1 of the paper).

   A held value is a phi in each copy that holds it. Everything else is named as in the original
   program, and GCC's SSA updater picks the instance that is current in each copy. */
#include "gimple-passes/pre/expansion/spre.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/copy-blocks.h"
#include "plugin/gcc/edit.h"
#include "plugin/gcc/operation.h"
#include "plugin/gcc/ssa.h"

struct copy {
  gcc_block block;
  gcc_stmt *holders; /* for each node that is held, its phi */
};

struct redundancy {
  gcc_stmt stmt;
  gcc_value value;
};

struct rewriter {
  const struct spre *spre;
  const struct plan *plan;
  struct copy *copies; /* for each state */
  VECTOR(struct redundancy) redundant;
};

/* Any evaluation may come to serve paths that never used its result. Copies inherit ranges. */
static void forget_promises(const struct plan *plan) {
  for (unsigned site = 0; site < plan->region.site_count; site++)
    for (unsigned i = 0; i < plan->region.sites[site].evaluation_count; i++)
      gcc_value_forget_promises(plan->origins[site].computations[i]->result, NULL);
}

static void copy_blocks(const struct rewriter *rewriter) {
  const struct plan *plan = rewriter->plan;
  const struct expansion *expansion = &plan->expansion;
  for (unsigned i = 0; i < expansion->state_count; i++) {
    gcc_block original = plan->origins[expansion->states[i].site].block;
    rewriter->copies[i].block =
        state_is_original(expansion, i) ? original : gcc_block_copy(original);
  }
  for (unsigned i = 0; i < expansion->state_count; i++) {
    const struct state *state = &expansion->states[i];
    double whole = plan->region.sites[state->site].frequency;
    if (whole > 0 && state->frequency < whole)
      gcc_block_scale_count(rewriter->copies[i].block, state->frequency / whole);
  }
}

static gcc_edge passage_edge(const struct rewriter *rewriter, unsigned state, unsigned passage) {
  const struct plan *plan = rewriter->plan;
  const struct site_origin *origin = &plan->origins[plan->expansion.states[state].site];
  return gcc_block_succ(rewriter->copies[state].block, origin->successors[passage]);
}

static void connect(const struct rewriter *rewriter, unsigned index) {
  const struct state *state = &rewriter->plan->expansion.states[index];
  for (unsigned i = 0; i < rewriter->plan->region.sites[state->site].passage_count; i++)
    gcc_edge_lead_to_copy(passage_edge(rewriter, index, i),
                          rewriter->copies[state->transitions[i].state].block);
}

static void create_holders(const struct rewriter *rewriter, unsigned index) {
  const struct plan *plan = rewriter->plan;
  const struct state *state = &plan->expansion.states[index];
  struct copy *copy = &rewriter->copies[index];
  unsigned node_count = plan->region.sites[state->site].node_count;
  copy->holders = ARENA_NEW(plan->arena, gcc_stmt, node_count);
  for (unsigned node = 0; node < node_count; node++) {
    if (!state->dag.held[node]) continue;
    value_number term = plan->origins[state->site].terms[node];
    gcc_operation operation = term_key(rewriter->spre->terms, term)->operation;
    copy->holders[node] = gcc_phi_create(copy->block, gcc_operation_type(operation));
  }
}

static gcc_value value_from(const struct rewriter *rewriter, unsigned state, struct source source) {
  const struct plan *plan = rewriter->plan;
  const struct site_origin *origin = &plan->origins[plan->expansion.states[state].site];
  switch (source.kind) {
  case SOURCE_HELD: return gcc_stmt_result(rewriter->copies[state].holders[source.index]);
  case SOURCE_EVALUATION: return origin->computations[source.index]->result;
  case SOURCE_IMMEDIATE: return term_leaf_value(rewriter->spre->terms, origin->terms[source.index]);
  default: return NULL;
  }
}

static void hand_over(const struct rewriter *rewriter, unsigned index) {
  const struct region *region = &rewriter->plan->region;
  const struct state *state = &rewriter->plan->expansion.states[index];
  const struct site *site = &region->sites[state->site];
  for (unsigned i = 0; i < site->passage_count; i++) {
    const struct transition *transition = &state->transitions[i];
    for (unsigned node = 0; node < region->sites[site->passages[i].site].node_count; node++) {
      gcc_value value = value_from(rewriter, index, transition->handovers[node]);
      if (value)
        gcc_phi_set_argument(rewriter->copies[transition->state].holders[node],
                             passage_edge(rewriter, index, i), value);
    }
  }
}

/* The updater must still find each definition of memory, so the statements go only after it. */
static void fetch_reused_values(struct rewriter *rewriter, unsigned index) {
  const struct plan *plan = rewriter->plan;
  const struct state *state = &plan->expansion.states[index];
  gcc_stmt stmt = gcc_block_first_stmt(rewriter->copies[index].block);
  unsigned position = 0;
  for (unsigned i = 0; i < plan->region.sites[state->site].evaluation_count; i++) {
    gcc_value value = value_from(rewriter, index, state->reuses[i]);
    if (!value) continue;
    for (; position < plan->origins[state->site].computations[i]->position; position++)
      stmt = gcc_stmt_next(stmt);
    struct gcc_cursor at = gcc_cursor_before(stmt);
    struct gcc_expression copy = {
        gcc_operation_make(GCC_OP_COPY, gcc_value_type(value)), 1, {value}};
    VECTOR_PUSH(plan->arena, rewriter->redundant, (struct redundancy){stmt, gcc_emit(&at, &copy)});
  }
}

void spre_rewrite(const struct spre *spre, const struct plan *plan) {
  unsigned count = plan->expansion.state_count;
  struct rewriter rewriter = {
      .spre = spre, .plan = plan, .copies = ARENA_NEW(plan->arena, struct copy, count)};
  forget_promises(plan);
  gcc_copying_begin();
  copy_blocks(&rewriter);
  for (unsigned i = 0; i < count; i++) connect(&rewriter, i);
  for (unsigned i = 0; i < count; i++) create_holders(&rewriter, i);
  for (unsigned i = 0; i < count; i++) hand_over(&rewriter, i);
  for (unsigned i = 0; i < count; i++) fetch_reused_values(&rewriter, i);
  gcc_copying_end();
  FOR_EACH (redundancy, rewriter.redundant)
    gcc_stmt_become_copy(redundancy->stmt, redundancy->value);
}
