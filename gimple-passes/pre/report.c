/* The dump of a query, and the remark on its outcome. */
#include "gimple-passes/pre/query.h"

#include "gimple-passes/pre/subject.h"
#include "plugin/gcc/ssa.h"

static const char *text_of(struct query *query, const struct term *term) {
  return describe_for_dump(query->terms, term);
}

static const char *text_of_answer(struct query *query, const struct answer *answer) {
  if (!answer->term) return "false, and the query may not go there";
  const char *verdict = "false";
  if (answer->is_self)
    verdict = "true, the statement itself";
  else if (answer->from)
    verdict = "passes through";
  else if (answer->found)
    verdict =
        arena_format(query->run->arena, "true, %s %s",
                     answer->is_stored ? "stored from" : "held by", gcc_value_text(answer->found));
  return arena_format(query->run->arena, "%s: %s", text_of(query, answer->term), verdict);
}

void report_answers(struct query *query) {
  struct pass_run *run = query->run;
  if (!gcc_dump_is_open()) return;
  PASS_DUMP(run, "query for %s in bb %u, %s\n", gcc_value_text(query->site->result),
            gcc_block_id(query->site->block), text_of_answer(query, &query->outcome));
  for (unsigned i = 0; i < query->node_count; i++) {
    const struct node *node = &query->nodes[i];
    if (!node->count) PASS_DUMP(run, "  bb %u: past the limit\n", gcc_block_id(node->block));
    for (unsigned a = 0; a < node->count; a++)
      PASS_DUMP(run, "  bb %u <- bb %u, %s\n", gcc_block_id(node->block),
                gcc_block_id(gcc_edge_source(node->answers[a].link)),
                text_of_answer(query, &node->answers[a]));
  }
}

void report_estimate(struct query *query, const struct policy *policy,
                     const struct estimate *estimate) {
  const char *name = policy->peels         ? "after peeling"
                     : policy->confined_to ? "speculative within the loop"
                     : policy->speculates  ? "speculative"
                                           : "down-safe";
  PASS_DUMP(query->run, "  %s: %u to insert, %u phis, saves %.1f, costs %.1f%s\n", name,
            estimate->insertions, estimate->phis, estimate->gain, estimate->loss,
            estimate->spills ? ", out of registers" : "");
}

static const char *describe_reuse(struct query *query, const struct estimate *estimate) {
  struct arena *arena = query->run->arena;
  unsigned laps = 0;
  bool is_self = false, follows_operands = false,
       is_cyclic = query->node_count && query->nodes[0].is_cyclic;
  for (unsigned i = 0; i < query->node_count; i++) {
    const struct node *node = &query->nodes[i];
    for (unsigned a = 0; node->is_needed && a < node->count; a++) {
      const struct answer *answer = &node->answers[a];
      if (answer->found && answer->laps > laps) laps = answer->laps;
      is_self |= answer->is_self;
      follows_operands |= answer->is_self && answer->laps;
    }
  }
  if (laps && follows_operands)
    return "is kept in a register, and changes only when its operands do";
  if (laps)
    return arena_format(arena, "is reused from %u iteration%s earlier", laps, laps > 1 ? "s" : "");
  if (is_self && !estimate->phis) return "is moved out of the loop";
  if (is_cyclic) return "is kept in a register from one iteration to the next";
  if (!estimate->insertions) return "is already known here, and is reused";
  return arena_format(arena, "is reused where it is known, and computed on the %u other path%s",
                      estimate->insertions, estimate->insertions > 1 ? "s" : "");
}

void report_removal(struct query *query, const struct estimate *estimate) {
  for (unsigned i = 0; gcc_dump_is_open() && i < query->node_count; i++) {
    const struct node *node = &query->nodes[i];
    if (!node->is_needed) continue;
    for (unsigned a = 0; a < node->count; a++) {
      const struct answer *answer = &node->answers[a];
      if (answer_is_missing(answer))
        PASS_DUMP(query->run, "  insert %s on bb %u -> bb %u, %s\n", text_of(query, answer->term),
                  gcc_block_id(gcc_edge_source(answer->link)), gcc_block_id(node->block),
                  answer->safety == SAFETY_DOWN_SAFE ? "down-safe" : "harmless");
    }
    if (!node->same_as)
      PASS_DUMP(query->run, "  phi for %s in bb %u\n", text_of(query, node->term),
                gcc_block_id(node->block));
  }
  gcc_stmt spoken_of = subject_statement(query->site->stmt);
  PASS_REMARK(query->run, gcc_stmt_location(spoken_of), "%s %s", subject_text(query, spoken_of),
              describe_reuse(query, estimate));
}

void report_refusal(struct query *query, enum refusal refusal) {
  static const char *const reasons[] = {
      [REFUSAL_UNAVAILABLE] = "adding it to the paths that lack it is unsafe or gains nothing",
      [REFUSAL_NO_GAIN] = "keeping it would cost about as much as it saves",
      [REFUSAL_NO_REGISTER] = "no register is free to keep it"};
  /* The user hears only of what would have paid, and of loops only from presr, which goes last. */
  bool matters =
      refusal == REFUSAL_NO_REGISTER ||
      (refusal == REFUSAL_UNAVAILABLE && query->reach->follows_steps && query->met_in_cycle);
  if (!matters) {
    PASS_DUMP(query->run, "  refused: %s\n", reasons[refusal]);
    return;
  }
  gcc_stmt spoken_of = subject_statement(query->site->stmt);
  PASS_MISSED(query->run, gcc_stmt_location(spoken_of), "%s is computed again: %s",
              subject_text(query, spoken_of), reasons[refusal]);
}
