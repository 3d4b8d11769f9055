/* spre: Knoop, Rüthing and Steffen, "Expansion-Based Removal of Semantic Partial Redundancies".

   Code motion cannot remove a value that only some paths into a join have computed and only some
   paths out of it need. This pass copies blocks instead, once for each state of knowledge that
   reaches them, until every redundancy is total:

       for (...)                        for (...)              no f is evaluated yet
         if (a[i]) s += f(x);    =>       if (a[i]) { t = f(x); s += t; break; }
                                        for (the rest)         f(x) is held in t
                                          if (a[i]) s += t;

   targets.c and partners.c pick the statements worth removing. demand.c works out which terms
   matter to them in each block. expand.c pairs each block with the partition DAGs (partition-dag.c)
   over those terms that reach it, and merge.c joins the pairs that would run the same code.
   select.c repeats this for the set of targets that fits the budget and pays (profit.c).
   eliminate.c builds the result.

   It is sound because nothing is moved or inserted. Every path runs the statements it ran before,
   less some whose term it has already evaluated, and equal terms have equal values: a load or pure
   call has the state of memory among its operands.

   Departures from the paper:
   - A DAG holds only terms that a target further on can use, so most joins stay joins.
   - The paper tells instances of a variable apart by cyclic counters, and unrolls a loop until they
     repeat. Here terms are over SSA names, rewritten at each phi, and values rotate through phis of
     their own. This also repairs its error of merging paths whose current instances differ.
   - k counts the back edges over which a term changes, not the runs of the statement behind it.
   - Constants fold, loads take their values from stores, and exp and its like are terms as long as
     nothing else sets errno. */
#include "gimple-passes/pre/expansion/spre.h"

#include "gimple-passes/pre/distances.h"
#include "plugin/gcc/cfg.h"

enum { OPTION_K, OPTION_GROWTH };

enum {
  USUAL_GROWTH = 300,
  /* A step is about one term handled on one edge. */
  WORK_FOR_A_FUNCTION = 4500,
  TARGETS_FOR_A_FUNCTION = 3, /* that may each take all they are allowed */
  WORK_FOR_A_STATEMENT = 8,
  FORCED_WORK_SCALE = 40,
  MAX_GROWTH_WORK_SCALE = 30
};

static const struct pass_option options[] = {
    [OPTION_K] = {"k", "iterations for which a value may be kept", 3, 0, 16, NULL},
    [OPTION_GROWTH] = {"growth", "statements that may be added to a function", USUAL_GROWTH, 0,
                       100000, NULL}};

/* Linear in the function's size. Whoever allows more code also allows more time to find it. */
static void allow_work(struct spre *spre) {
  long base = WORK_FOR_A_FUNCTION, scale = spre->max_growth / USUAL_GROWTH;
  if (scale > 1) base *= scale < MAX_GROWTH_WORK_SCALE ? scale : MAX_GROWTH_WORK_SCALE;
  if (spre->run->force) base *= FORCED_WORK_SCALE;
  spre->work = base + (long)WORK_FOR_A_STATEMENT * spre->size;
  spre->work_for_a_target = base / TARGETS_FOR_A_FUNCTION;
}

static bool execute(struct pass_run *run) {
  if (gcc_function_optimizes_size()) return false;
  struct spre spre = {.run = run,
                      .k = (unsigned)run->options[OPTION_K],
                      .max_growth = (unsigned)run->options[OPTION_GROWTH]};
  spre_find_targets(&spre);
  if (spre.targets.count == 0) return false;
  if (gcc_function_has_abnormal_flow()) {
    PASS_MISSED(run, gcc_function_location(),
                "%s is left alone: it has setjmp, or a computed or non-local goto",
                gcc_function_name());
    return false;
  }

  spre.terms = terms_create(run->arena, run->force);
  spre.pressure = pressure_create(run->arena);
  allow_work(&spre);
  long allowed = spre.work;
  if (!run->force) spre_narrow_targets(&spre);
  struct plan plan = spre_select(&spre);
  PASS_DUMP(run, "The search took %ld of %ld steps.\n", allowed - spre.work, allowed);
  if (!plan.arena) {
    if (pass_wants_remarks() && value_repeats_beyond(run->arena, spre.k, SPRE_EXPENSIVE))
      pass_note_limit(run, "k");
    return false;
  }

  bool transform = pass_may_transform(run);
  if (transform) {
    spre_dump_plan(&spre, &plan);
    spre_remark_on_plan(&spre, &plan);
    spre_rewrite(&spre, &plan);
  }
  arena_destroy(plan.arena);
  return transform;
}

const struct pass spre_pass = {
    .name = "spre",
    .summary = "copies hot blocks so that values computed on only some paths can be reused",
    .options = options,
    .option_count = COUNT_OF(options),
    .execute = execute};
