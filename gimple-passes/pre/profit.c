/* What a placement saves and costs, by block frequency and register pressure. The thesis leaves
   both for later (section 4.5). */
#include "gimple-passes/pre/query.h"

#include "plugin/gcc/ssa.h"

enum {
  COST_MOVE = GCC_COST_UNIT,
  COST_JUMP = GCC_COST_UNIT,
  COST_LOAD = 2 * GCC_COST_UNIT,
  /* Reading back what the last iteration stored puts the store buffer on the critical path. */
  COST_RELOAD = 5 * GCC_COST_UNIT,
  COST_SPILL = 2 * COST_LOAD,
  /* Less than this the processor overlaps with other work, and a second loop is too high a price.
   */
  COST_WORTH_A_GUARD = 12 * GCC_COST_UNIT,
  ASSUMED_ITERATIONS = 8,
  MOST_USERS = 4,
  MOST_FOLLOWERS = 3
};

/* Estimates are rough, so what is added may be only this share of what is saved. */
static const double MOST_LOSS = 0.75;

/* The operation of the statement USER, if it is one that could be reused in its turn. */
static gcc_operation operation_of(struct query *query, gcc_stmt user, unsigned *cost) {
  gcc_value result = gcc_stmt_kind(user) == GCC_STMT_PHI ? NULL : gcc_stmt_result(user);
  struct term *term = result ? terms_facts(query->terms, result)->computes : NULL;
  if (!term || term->kind != TERM_OPERATION) return NULL;
  *cost = terms_cost(term);
  return term->model->operation;
}

/* A load that saves little itself may lead to more: if g is applied both to NAME and to the
   earlier value SOURCE, then g is the next thing to be reused. Returns the dearest such chain. */
static unsigned cost_of_followers(struct query *query, gcc_value name, gcc_value source,
                                  unsigned depth) {
  gcc_stmt users[MOST_USERS], others[MOST_USERS];
  if (depth == MOST_FOLLOWERS || !gcc_value_is_name(source)) return 0;
  unsigned count = gcc_name_users(name, users, MOST_USERS), most = 0;
  unsigned other_count = gcc_name_users(source, others, MOST_USERS);
  if (count > MOST_USERS || other_count > MOST_USERS) return 0;
  for (unsigned i = 0; i < count; i++) {
    unsigned cost = 0;
    gcc_operation operation = operation_of(query, users[i], &cost);
    for (unsigned k = 0; operation && k < other_count; k++) {
      if (others[k] == users[i] || operation_of(query, others[k], &cost) != operation) continue;
      unsigned chain =
          (cost > COST_SPILL ? cost : 0) + cost_of_followers(query, gcc_stmt_result(users[i]),
                                                             gcc_stmt_result(others[k]), depth + 1);
      if (chain > most) most = chain;
    }
  }
  return most;
}

/* The vectorizer leaves the scalar statements that it replaced for a later pass to delete. */
static bool is_dead(gcc_value name, unsigned depth) {
  gcc_stmt users[MOST_USERS];
  unsigned count = gcc_name_users(name, users, MOST_USERS);
  if (count > MOST_USERS || (count && depth == MOST_FOLLOWERS)) return false;
  for (unsigned i = 0; i < count; i++) {
    gcc_value result = gcc_stmt_result(users[i]);
    if (!result || gcc_stmt_kind(users[i]) != GCC_STMT_ASSIGN || !is_dead(result, depth + 1))
      return false;
  }
  return true;
}

static bool revives_dead_code(struct query *query) {
  for (unsigned i = 0; i <= query->answer_count; i++) {
    const struct answer *answer = i ? &query->answers[i - 1] : &query->outcome;
    if (answer->is_real && answer->found && !answer->is_stored && is_dead(answer->found, 0))
      return true;
  }
  return is_dead(query->site->result, 0);
}

/* As in p->count++, which many targets do in one instruction, load and all. */
static bool is_updated_in_place(struct query *query) {
  gcc_stmt update = gcc_name_single_user(query->site->result);
  gcc_value updated =
      update && gcc_stmt_kind(update) == GCC_STMT_ASSIGN ? gcc_stmt_result(update) : NULL;
  gcc_stmt store = updated ? gcc_name_single_user(updated) : NULL;
  gcc_type type = NULL;
  return store && gcc_type_register_class(query->type) == GCC_REGISTERS_GENERAL &&
         address_of_access(query->terms, store, &type) == query->term;
}

static unsigned cost_of_original(struct query *query, bool *is_dear) {
  if (revives_dead_code(query)) return 0;
  if (!query_is_load(query)) return terms_cost(query->term);
  unsigned most = COST_LOAD;
  for (unsigned i = 0; i < query->node_count; i++) {
    const struct node *node = &query->nodes[i];
    for (unsigned a = 0; node->is_needed && a < node->count; a++) {
      const struct answer *answer = &node->answers[a];
      if (!answer->found) continue;
      bool is_reload = answer->is_stored && query->nodes[0].is_cyclic;
      unsigned followers = cost_of_followers(query, query->site->result, answer->found, 0);
      unsigned cost = (is_reload ? COST_RELOAD : COST_LOAD) + followers;
      *is_dear |= is_reload || followers >= COST_WORTH_A_GUARD;
      if (cost > most) most = cost;
    }
  }
  return most == COST_LOAD && is_updated_in_place(query) ? 0 : most;
}

/* What it costs to get one argument into the register of NODE's phi. */
static unsigned cost_of_move(struct query *query, const struct node *node, struct answer *answer) {
  const struct answer *source = placement_source(answer);
  if (answer_is_missing(source)) return 0;
  /* A loop that never uses the value should not have to keep it up to date. */
  if (!registers_are_taken_in(query, node->block)) return COST_MOVE;
  if (source->found && (!gcc_value_is_name(source->found) || source->is_far)) return COST_MOVE;
  if (source->is_stored || registers_can_take_over(query)) return 0;
  /* This iteration's value is usually made while the last one's is still in use. */
  if (answer->laps > node->laps && !(source->from && source->from->laps == node->laps))
    return COST_MOVE;
  /* The name's own users may have wanted to overwrite it. */
  return source->found ? COST_MOVE / 2 : 0;
}

/* GCC's frequencies mean little in an irreducible cycle, and often show it entered more often than
   it runs. It is taken to repeat as a loop would. */
static double frequency_of(const struct query *query, gcc_edge link) {
  const struct flow *flow = query->terms->flow;
  gcc_block block = query->site->block;
  double taken = gcc_edge_frequency(link), most = query->frequency / ASSUMED_ITERATIONS;
  unsigned cycle = flow_place(flow, block)->cycle;
  bool enters = flow_place(flow, gcc_edge_source(link))->rank < cycle;
  bool is_natural = flow_place(flow, gcc_loop_header(gcc_block_loop(block)))->rank >= cycle;
  return enters && !is_natural && taken > most &&
                 flow_place(flow, gcc_edge_target(link))->rank >= cycle
             ? most
             : taken;
}

bool profit_rules_out(const struct query *query, gcc_edge link) {
  return !query->run->force && frequency_of(query, link) > MOST_LOSS * query->frequency;
}

static bool splits_edge(const struct answer *answer) {
  return gcc_block_succ_count(gcc_edge_source(answer->link)) > 1;
}

struct estimate profit_estimate(struct query *query, const struct policy *policy) {
  double frequency = query->frequency;
  struct estimate estimate = {0};
  estimate.gain = cost_of_original(query, &estimate.is_dear) * frequency;
  for (unsigned i = 0; i < query->node_count; i++) {
    const struct node *node = &query->nodes[i];
    if (!node->is_needed) continue;
    estimate.phis += !node->same_as;
    for (unsigned a = 0; a < node->count; a++) {
      struct answer *answer = &node->answers[a];
      double taken = frequency_of(query, answer->link);
      if (!node->same_as) estimate.loss += cost_of_move(query, node, answer) * taken;
      if (!answer_is_missing(answer)) continue;
      estimate.insertions++;
      if (policy->peels && !gcc_loop_contains(policy->confined_to, gcc_edge_source(answer->link)))
        estimate.loss += estimate.gain * taken / gcc_block_frequency(node->block);
      else
        estimate.loss += taken * (answer->cost + (query_is_load(query) ? COST_LOAD : 0) +
                                  (splits_edge(answer) ? COST_JUMP : 0));
    }
  }
  /* Pressure is the costly part, so it is left until it can matter. */
  if (profit_is_enough(query, &estimate) && !registers_suffice(query)) {
    estimate.spills = true;
    estimate.loss += COST_SPILL * frequency;
  }
  return estimate;
}

bool profit_is_enough(const struct query *query, const struct estimate *estimate) {
  if (gcc_block_optimizes_size(query->site->block) && (estimate->insertions || estimate->phis))
    return false;
  if (query->run->force && !estimate->spills) return true;
  return estimate->gain > 0 && estimate->loss <= MOST_LOSS * estimate->gain;
}
