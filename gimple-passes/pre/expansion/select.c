/* Chooses the targets to expand for. Each is first tried alone; those that meet a redundancy then
   join the plan one by one, best first, while it keeps to the budget and each pays its way. */
#include "gimple-passes/pre/expansion/spre.h"

#include <stdlib.h>

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"

/* Before merging there are more states than will become code, and some blocks are empty. */
enum { STATES_FOR_A_STATEMENT = 4, SPARE_STATES = 64 };
enum { WORK_FOR_AN_ATTEMPT = 10 };

enum outcome { FITS, NOTHING_TO_REUSE, TOO_LARGE, TOO_MUCH_WORK };

static void discard(struct plan *plan) {
  if (plan->arena) arena_destroy(plan->arena);
  *plan = (struct plan){0};
}

static enum outcome draw_up(struct spre *spre, const struct target *targets, unsigned count,
                            long *work, struct plan *plan) {
  if (!spre_find_region(spre, targets, count, work, plan)) return TOO_MUCH_WORK;
  unsigned max_states =
      plan->region.site_count + SPARE_STATES + STATES_FOR_A_STATEMENT * spre->max_growth;
  if (!expand(plan->arena, &plan->region, max_states, work, &plan->expansion) ||
      !merge_states(plan->arena, &plan->expansion, work))
    return *work < 0 ? TOO_MUCH_WORK : TOO_LARGE;
  spre_count_changes(spre, plan);
  if (plan->reuses == 0) return NOTHING_TO_REUSE;
  if (plan->growth > spre->max_growth) return TOO_LARGE;
  spre_estimate_times(spre, plan);
  return FITS;
}

/* Half of the work is kept back for the attempts to come, and one hopeless target must not use up
   what the others need. */
static enum outcome attempt(struct spre *spre, const struct target *targets, unsigned count,
                            struct plan *plan) {
  long allowance = spre->work / 2;
  if (count == 1 && allowance > spre->work_for_a_target) allowance = spre->work_for_a_target;
  long left = allowance;
  *plan = (struct plan){.arena = arena_create()};
  enum outcome outcome = draw_up(spre, targets, count, &left, plan);
  spre->work -= WORK_FOR_AN_ATTEMPT + allowance - left;
  return outcome;
}

static void report_failure(const struct spre *spre, const struct target *target,
                           enum outcome outcome) {
  if (outcome == TOO_LARGE)
    spre_report_missed(spre, target, "the copies would exceed spre-growth");
  else if (outcome == TOO_MUCH_WORK)
    PASS_MISSED(spre->run, gcc_function_location(),
                "the search for values to reuse reached its limit, which grows with spre-growth");
  else
    PASS_DUMP(spre->run, "No path repeats the very term of %s\n",
              gcc_stmt_text(target->computation->stmt));
}

static int by_priority(const void *left, const void *right) {
  const struct target *a = left, *b = right;
  if (a->priority != b->priority) return a->priority > b->priority ? -1 : 1;
  return gcc_name_id(a->computation->result) < gcc_name_id(b->computation->result) ? -1 : 1;
}

static void sort_targets(struct spre *spre) {
  qsort(spre->targets.items, spre->targets.count, sizeof(struct target), by_priority);
}

/* Tries TARGET alone, and notes its gain for its size if that is the best so far. */
static enum outcome try_alone(struct spre *spre, struct target *target, bool semantic) {
  struct target trial = *target;
  trial.semantic = semantic;
  struct plan plan;
  enum outcome outcome = attempt(spre, &trial, 1, &plan);
  double gain = plan.saved - plan.overhead;
  if (outcome == FITS && (!target->is_useful || gain > target->gain)) {
    *target = trial;
    target->is_useful = true;
    target->gain = gain;
    target->priority = gain / (1 + plan.growth);
  }
  target->has_lookalike = plan.met_lookalike;
  discard(&plan);
  return outcome;
}

/* Drops the targets that gain nothing alone. Looking for equal terms is much cheaper than looking
   for equal values, so every target gets that first. Some work is left over to combine them. */
static void screen_targets(struct spre *spre) {
  long reserve = spre->work / 3;
  FOR_EACH (target, spre->targets) {
    enum outcome outcome = spre->work < reserve ? TOO_MUCH_WORK : try_alone(spre, target, false);
    if (outcome != FITS) report_failure(spre, target, outcome);
    if (spre->work < reserve && outcome == TOO_MUCH_WORK) break;
  }
  FOR_EACH (target, spre->targets) {
    if (!target->has_lookalike || spre->work < reserve) continue;
    enum outcome outcome = try_alone(spre, target, true);
    if (outcome == TOO_LARGE || outcome == TOO_MUCH_WORK)
      PASS_DUMP(spre->run, "Too many other terms might equal %s\n",
                gcc_stmt_text(target->computation->stmt));
  }
  unsigned kept = 0;
  FOR_EACH (target, spre->targets)
    if (target->is_useful) spre->targets.items[kept++] = *target;
  spre->targets.count = kept;
}

static struct plan combine_targets(struct spre *spre) {
  struct target *chosen = ARENA_NEW(spre->run->arena, struct target, spre->targets.count);
  unsigned count = 0;
  struct plan best = {0};
  FOR_EACH (target, spre->targets) {
    struct plan plan;
    chosen[count] = *target;
    enum outcome outcome = attempt(spre, chosen, count + 1, &plan);
    if (outcome != FITS) {
      report_failure(spre, target, outcome);
      discard(&plan);
      if (outcome == TOO_MUCH_WORK) break;
    } else if (spre->run->force || spre_extension_pays(&best, &plan)) {
      discard(&best);
      best = plan;
      count++;
    } else {
      PASS_DUMP(spre->run, "with %s: %.2f cycles saved, %.2f spent, %u statements added\n",
                gcc_value_text(target->computation->result), plan.saved, plan.overhead,
                plan.growth);
      spre_report_missed(spre, target, "keeping its value would cost more than it saves");
      discard(&plan);
    }
  }
  return best;
}

struct plan spre_select(struct spre *spre) {
  if (spre->targets.count == 0) return (struct plan){0};
  sort_targets(spre);
  if (spre->run->force) {
    struct plan plan;
    FOR_EACH (target, spre->targets) target->semantic = true;
    enum outcome outcome = attempt(spre, spre->targets.items, spre->targets.count, &plan);
    if (outcome != FITS) discard(&plan);
    if (outcome == FITS || outcome == NOTHING_TO_REUSE) return plan;
    PASS_DUMP(spre->run, "All %u targets together are over budget; trying fewer.\n",
              spre->targets.count);
  }
  screen_targets(spre);
  sort_targets(spre);
  return combine_targets(spre);
}
