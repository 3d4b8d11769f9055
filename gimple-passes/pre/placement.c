/* NAnswer and Insertable (equations 3.2 to 3.4, and 4.2), solved over all of a query's answers.

   Every node starts out available, which is the thesis's optimism about cycles. A node then drops
   out when it lacks the value on an edge where it may not be inserted, until nothing changes. Only
   then is anything inserted, so no refuted assumption leaves a trace. */
#include "gimple-passes/pre/query.h"

static void spread_real_occurrences(struct query *query) {
  for (unsigned i = 0; i < query->node_count; i++)
    query->nodes[i].is_real = query->nodes[i].is_cyclic = false;
  for (bool changed = true; changed;) {
    changed = false;
    for (unsigned i = query->node_count; i-- > 0;) {
      struct node *node = &query->nodes[i];
      for (unsigned a = 0; node->is_available && !node->is_cyclic && a < node->count; a++) {
        const struct answer *answer = &node->answers[a];
        if (!answer->is_real && !(answer->from && answer->from->is_real)) continue;
        node->is_cyclic = answer->is_self || flow_retreats(query->terms->flow, answer->link) ||
                          (answer->from && answer->from->is_cyclic);
        changed |= !node->is_real || node->is_cyclic;
        node->is_real = true;
      }
    }
  }
}

static bool is_insertable(struct query *query, const struct policy *policy, const struct node *node,
                          struct answer *answer) {
  if (!node->is_real) return false;
  if (policy->peels && !gcc_loop_contains(policy->confined_to, gcc_edge_source(answer->link)))
    return true;
  if (answer->safety == SAFETY_UNKNOWN && profit_rules_out(query, answer->link))
    answer->safety = SAFETY_NONE;
  return safety_allows_insertion(query, answer, policy->speculates && node->is_cyclic);
}

static bool drop_unavailable(struct query *query, const struct policy *policy) {
  bool dropped = false;
  for (unsigned i = query->node_count; i-- > 0;) {
    struct node *node = &query->nodes[i];
    for (unsigned a = 0; node->is_available && a < node->count; a++)
      if (answer_is_missing(&node->answers[a]) &&
          (node->count == 1 || !is_insertable(query, policy, node, &node->answers[a]))) {
        node->is_available = false;
        dropped = true;
      }
  }
  return dropped;
}

/* Marks what the marked nodes draw on. Meeting the statement itself ends a path. */
static void spread_need(struct query *query) {
  for (bool changed = true; changed;) {
    changed = false;
    for (unsigned i = 0; i < query->node_count; i++) {
      const struct node *node = &query->nodes[i];
      for (unsigned a = 0; node->is_needed && a < node->count; a++) {
        struct node *from = node->answers[a].from;
        if (from && from->is_available && !from->is_needed && !node->answers[a].is_self)
          from->is_needed = changed = true;
      }
    }
  }
}

struct answer *placement_source(struct answer *answer) {
  while (answer->from && answer->from->is_available && answer->from->same_as)
    answer = answer->from->same_as;
  return answer;
}

static bool same_source(const struct answer *first, const struct answer *second) {
  return first == second || (!answer_is_missing(first) && first->found == second->found &&
                             first->from == second->from);
}

/* The one source that NODE has besides itself, or NULL. */
static struct answer *only_source(struct node *node) {
  struct answer *only = NULL;
  for (unsigned a = 0; a < node->count; a++) {
    struct answer *source = placement_source(&node->answers[a]);
    if (source->from == node) continue;
    if (only && !same_source(only, source)) return NULL;
    only = source;
  }
  return only;
}

static void spare_phis(struct query *query) {
  for (bool changed = true; changed;) {
    changed = false;
    for (unsigned i = query->node_count; i-- > 0;) {
      struct node *node = &query->nodes[i];
      if (!node->is_needed || node->same_as) continue;
      node->same_as = only_source(node);
      changed |= node->same_as != NULL;
    }
  }
}

static void mark_needed(struct query *query) {
  for (unsigned i = 0; i < query->node_count; i++) query->nodes[i].is_needed = i == 0;
  spread_need(query);
}

bool placement_solve(struct query *query, const struct policy *policy) {
  if (!query->node_count) return query->outcome.found != NULL;
  for (unsigned i = 0; i < query->node_count; i++) {
    struct node *node = &query->nodes[i];
    node->is_available = node->count && (!policy->confined_to ||
                                         gcc_loop_contains(policy->confined_to, node->block));
    node->same_as = NULL;
  }
  do spread_real_occurrences(query);
  while (drop_unavailable(query, policy) && query->nodes[0].is_available);
  if (!query->nodes[0].is_available) return false;
  mark_needed(query);
  spare_phis(query);
  return true;
}

bool placement_is_renewed(struct query *query, gcc_loop loop) {
  gcc_block header = gcc_loop_header(loop);
  const struct node *at_header = query_nodes_at(query, header);
  while (at_header && !at_header->is_needed) at_header = at_header->next_in_block;
  if (!at_header) return false;

  /* What the back edge supplies must not lead to the header again. */
  for (unsigned i = 0; i < query->node_count; i++) query->nodes[i].is_needed = false;
  bool renewed = true;
  for (unsigned a = 0; a < at_header->count; a++) {
    const struct answer *answer = &at_header->answers[a];
    if (!gcc_loop_contains(loop, gcc_edge_source(answer->link)))
      renewed = renewed && answer_is_missing(answer);
    else if (answer->from && answer->from->is_available && !answer->is_self)
      answer->from->is_needed = true;
  }
  spread_need(query);
  for (const struct node *node = query_nodes_at(query, header); node; node = node->next_in_block)
    renewed = renewed && !node->is_needed && (node == at_header || node->laps > at_header->laps);
  mark_needed(query);
  return renewed;
}
