/* Chooses the targets to expand for. Each is first tried alone; those that meet a redundancy then
   join the plan one by one, best first, while it keeps to the budget and each pays its way. */
#include "gimple-passes/pre/expansion/spre.h"

#include <stdlib.h>

#include "plugin/gcc/ssa.h"

/* Before merging there are more states than will become code, and some blocks are empty. */
enum { STATES_FOR_A_STATEMENT = 4, SPARE_STATES = 64 };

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

/* Leaves PLAN empty unless it fits. Half of the work is kept back for the attempts to come. */
static enum outcome attempt(struct spre *spre, const struct target *targets, unsigned count,
                            struct plan *plan) {
  long allowance = spre->work / 2, left = allowance;
  *plan = (struct plan){.arena = arena_create()};
  enum outcome outcome = draw_up(spre, targets, count, &left, plan);
  spre->work -= 1 + allowance - left;
  if (outcome != FITS) discard(plan);
  return outcome;
}

static void report_failure(const struct spre *spre, const struct target *target,
                           enum outcome outcome) {
  if (outcome == TOO_LARGE)
    spre_report_missed(spre, target, "the copies would exceed spre-growth");
  else if (outcome == TOO_MUCH_WORK)
    spre_report_missed(spre, target, "the search reached its limit");
  else
    PASS_DUMP(spre->run, "%s: never redundant\n", gcc_stmt_text(target->computation->stmt));
}

static int by_priority(const void *left, const void *right) {
  const struct target *a = left, *b = right;
  if (a->priority != b->priority) return a->priority > b->priority ? -1 : 1;
  return gcc_name_id(a->computation->result) < gcc_name_id(b->computation->result) ? -1 : 1;
}

static void sort_targets(struct spre *spre) {
  qsort(spre->targets.items, spre->targets.count, sizeof(struct target), by_priority);
}

/* Drops the targets that gain nothing alone, and ranks the rest by their gain for their size. It
   stops while there is still work left to combine them. */
static void screen_targets(struct spre *spre) {
  long reserve = spre->work / 3;
  unsigned kept = 0;
  for (unsigned i = 0; i < spre->targets.count; i++) {
    struct target target = spre->targets.items[i];
    if (spre->work < reserve) {
      report_failure(spre, &target, TOO_MUCH_WORK);
      break;
    }
    struct plan plan;
    enum outcome outcome = attempt(spre, &target, 1, &plan);
    if (outcome == FITS) {
      target.priority = (plan.saved - plan.overhead) / (1 + plan.growth);
      spre->targets.items[kept++] = target;
    } else {
      report_failure(spre, &target, outcome);
    }
    discard(&plan);
  }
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
  sort_targets(spre);
  if (spre->run->force) {
    struct plan plan;
    enum outcome outcome = attempt(spre, spre->targets.items, spre->targets.count, &plan);
    if (outcome == FITS || outcome == NOTHING_TO_REUSE) return plan;
    PASS_DUMP(spre->run, "All %u targets together are over budget; trying fewer.\n",
              spre->targets.count);
  }
  screen_targets(spre);
  sort_targets(spre);
  return combine_targets(spre);
}
