/* A quick look at where each target's value might come from: a partner, which is another statement
   with a like term; the target itself in an earlier iteration; or constants. Most targets have no
   such source, and the rest need no search above their earliest one. */
#include "gimple-passes/pre/expansion/spre.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/operation.h"
#include "plugin/gcc/ssa.h"

enum { MAX_PARTNERS = 64 }; /* With more statements of one operation, some partner is assumed. */

typedef VECTOR(const struct computation *) computation_list;

struct survey {
  struct spre *spre;
  computation_list *by_operation;
  unsigned *earliest; /* by position: the first block that control may go on to reach */
  bool *in_cycle;     /* by position */
};

static unsigned position_of(const struct spre *spre, gcc_block block) {
  return spre->blocks[gcc_block_id(block)].order;
}

/* Overlapping stretches of the order that back edges span count as one cycle. */
static void find_cycles(struct survey *survey) {
  const struct spre *spre = survey->spre;
  unsigned reached = UINT_MAX;
  for (unsigned position = spre->block_count; position > 0; position--) {
    gcc_block block = spre->order[position - 1];
    for (unsigned i = 0; i < gcc_block_succ_count(block); i++) {
      unsigned next = position_of(spre, gcc_edge_target(gcc_block_succ(block, i)));
      if (next > 0 && next <= position && next < reached) reached = next;
    }
    survey->in_cycle[position] = reached <= position;
    survey->earliest[position] = reached < position ? reached : position;
  }
  for (unsigned position = 1; position <= spre->block_count; position++)
    survey->earliest[position] = survey->earliest[survey->earliest[position]];
}

static void list_by_operation(struct survey *survey) {
  const struct spre *spre = survey->spre;
  unsigned limit = 0;
  for (unsigned i = 0; i < spre->targets.count; i++) {
    unsigned id = gcc_operation_id(spre->targets.items[i].computation->operation);
    if (id >= limit) limit = id + 1;
  }
  survey->by_operation = ARENA_NEW(spre->run->arena, computation_list, limit);
  for (unsigned i = 0; i < spre->block_count; i++) {
    const struct block_facts *facts = &spre->blocks[gcc_block_id(spre->order[i])];
    for (unsigned j = 0; j < facts->computation_count; j++) {
      unsigned id = gcc_operation_id(facts->computations[j].operation);
      if (id < limit)
        VECTOR_PUSH(spre->run->arena, survey->by_operation[id], &facts->computations[j]);
    }
  }
}

/* Where the value of the first partner may first be held; UINT_MAX if there is none. */
static unsigned first_partner(const struct survey *survey, const struct computation *target,
                              value_number term) {
  struct spre *spre = survey->spre;
  const computation_list *list = &survey->by_operation[gcc_operation_id(target->operation)];
  unsigned own = position_of(spre, gcc_stmt_block(target->stmt));
  for (unsigned i = 0; i < list->count; i++) {
    const struct computation *other = list->items[i];
    unsigned earliest = survey->earliest[position_of(spre, gcc_stmt_block(other->stmt))];
    if (earliest > own) break;
    if (other == target && !survey->in_cycle[own]) break;
    if (other == target) continue;
    spre->work--;
    if (i >= MAX_PARTNERS ||
        terms_may_ever_coincide(spre->terms, term, term_of_value(spre->terms, other->result)))
      return earliest;
  }
  return UINT_MAX;
}

static bool narrow(const struct survey *survey, struct target *target) {
  const struct spre *spre = survey->spre;
  gcc_block block = gcc_stmt_block(target->computation->stmt);
  gcc_loop loop = gcc_block_loop(block);
  value_number term = term_of_value(spre->terms, target->computation->result);
  gcc_block newest = term_newest_source(spre->terms, term);

  target->horizon = first_partner(survey, target->computation, term);
  /* Alone, a term can only meet itself, and that needs no long memory. */
  if (target->horizon == UINT_MAX && spre->k > 0) target->age = spre->k - 1;
  unsigned own = position_of(spre, block);
  bool is_ever_new = newest && gcc_loop_depth(loop) > 0 && gcc_loop_contains(loop, newest);
  if (survey->in_cycle[own] && !is_ever_new && survey->earliest[own] < target->horizon)
    target->horizon = survey->earliest[own];
  if (!newest && term_has_phi(spre->terms, term) &&
      !gcc_operation_reads_memory(target->computation->operation))
    target->horizon = 0;
  return target->horizon != UINT_MAX;
}

void spre_narrow_targets(struct spre *spre) {
  struct arena *arena = spre->run->arena;
  struct survey survey = {spre, NULL, ARENA_NEW(arena, unsigned, spre->block_count + 1),
                          ARENA_NEW(arena, bool, spre->block_count + 1)};
  find_cycles(&survey);
  list_by_operation(&survey);
  unsigned kept = 0;
  long reserve = spre->work / 2;
  FOR_EACH (target, spre->targets) {
    if (spre->work < reserve || narrow(&survey, target))
      spre->targets.items[kept++] = *target;
    else
      PASS_DUMP(spre->run, "Nothing could supply %s\n", gcc_stmt_text(target->computation->stmt));
  }
  spre->targets.count = kept;
}
