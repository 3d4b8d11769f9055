/* The reassoc pass: regroups sums, products, minimums, maximums and bitwise operations so that
   common parts are computed once.

   Cooper, Eckhardt and Kennedy, "Redundancy Elimination Revisited", section 4, on code that needs
   no loop.

       p = a + c + i + h + b;                 t = a + b + c + i;
       if (...)                       =>      p = t + h;
         q = i - d + c + b + a;               if (...) q = t - d;

   Both chains become n-ary terms (flatten.c). They join the same pairs of operands, and the first
   dominates the second, so they form a family (families.c). Its affinity graph has the clique
   a, b, c, i (regroup.c). The first term to have a clique computes it (plan.c), which makes five
   operations of eight (tally.c), and the plan is carried out (rewrite.c).

   Why it is sound. Each root is replaced by the same operands, with the same signs, under an
   operator that is associative and commutative in the type used: integers are added and multiplied
   unsigned, and floating types only under the flags that allow it. No step can trap, and each is
   placed after its operands and before its uses.

   Why the gain lasts. GCC's own reassociation, which comes next, takes apart only values that have
   one use, and a shared clique has several.

   Departures:
   - The paper alternates numbering and regrouping, with ready and deferred lists, because the
     number of a sum depends on its shape. Here it does not, so all operands are numbered first, and
     terms meet even where their operands become ready at different times.
   - Terms come from many statements and blocks, and a clique serves only what it dominates.
   - Subtraction is addition of a negated operand.
   - Greedy cliques can lose, so up to four plans are made and the cheapest is taken, if it beats
     the code as it stands. */
#include "gimple-passes/reassociation/plan.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/types.h"

/* Frequencies are estimates; a smaller share of a family's cost is noise. */
static const double LEAST_GAIN = 1e-3;

static bool has_nested_root(struct family *family) {
  FOR_EACH (node, family->nodes)
    if ((*node)->is_root && (*node)->absorbed) return true;
  return false;
}

static bool is_in_loop(struct family *family) {
  FOR_EACH (node, family->nodes)
    if (gcc_loop_depth(gcc_block_loop((*node)->block))) return true;
  return false;
}

static bool shares_anything(struct plan *plan) {
  FOR_EACH (instance, plan->instances)
    if ((*instance)->reusers.count) return true;
  return false;
}

static struct plan *cheapest_plan(const struct forest *forest, struct family *family) {
  struct plan *best = NULL;
  double least = 0;
  for (int through_roots = 0; through_roots <= has_nested_root(family); through_roots++)
    for (int apart = 0; apart <= is_in_loop(family); apart++) {
      struct plan *plan = plan_family(forest, family, (struct strategy){through_roots, apart});
      double cost = tally_plan(plan, NULL).cost;
      if (best && cost >= least) continue;
      best = plan;
      least = cost;
    }
  return best;
}

static bool gains(struct tally before, struct tally after) {
  return after.operations <= before.operations && after.cost < before.cost * (1 - LEAST_GAIN);
}

static bool decide(struct pass_run *run, struct plan *plan, struct pressure *pressure) {
  struct tally before = tally_family(plan->forest, plan->family);
  struct tally after = tally_plan(plan, NULL);
  PASS_DUMP(run, "  %u operations become %u; weighted, %.2f become %.2f\n", before.operations,
            after.operations, before.cost, after.cost);
  bool grows = after.operations > before.operations;
  if (!shares_anything(plan) || (run->force ? grows : !gains(before, after))) {
    PASS_DUMP(run, "  left alone: nothing to gain\n");
    return false;
  }
  if (!run->force && !gains(before, tally_plan(plan, pressure))) {
    PASS_DUMP(run, "  left alone: no register for the common parts\n");
    plan_remark(plan, false, before, after);
    return false;
  }
  if (!pass_may_transform(run)) return false;
  PASS_DUMP(run, "  regrouped\n");
  plan_remark(plan, true, before, after);
  return true;
}

static bool execute(struct pass_run *run) {
  /* A shared part is held in a register, which may take more bytes than computing it again. */
  if (gcc_function_optimizes_size() && !run->force) return false;
  struct forest forest = {.run = run};
  forest_build(&forest);
  forest_find_families(&forest);

  struct pressure *pressure = pressure_create(run->arena);
  VECTOR(struct plan *) taken = {0};
  FOR_EACH (entry, forest.families) {
    struct family *family = *entry;
    struct plan *plan = cheapest_plan(&forest, family);
    PASS_DUMP(run, "family of %u terms of %s in %s\n", plan->outcomes.count,
              gcc_operation_text(family->operation),
              gcc_type_text(gcc_operation_type(family->operation)));
    plan_dump(plan);
    if (plan->problem.is_cut_short)
      PASS_MISSED(run, gcc_function_location(),
                  "the search for common parts of %u terms reached its limit",
                  plan->outcomes.count);
    if (decide(run, plan, pressure)) VECTOR_PUSH(run->arena, taken, plan);
  }
  PASS_DUMP(run, "%u of %u families changed\n", taken.count, forest.families.count);

  FOR_EACH (plan, taken) plan_emit(*plan);
  FOR_EACH (plan, taken) plan_replace_roots(*plan);
  FOR_EACH (plan, taken) plan_remove_old_trees(*plan);
  return taken.count > 0;
}

const struct pass reassoc_pass = {.name = "reassoc",
                                  .summary = "regroups sums, products and the like to share parts",
                                  .execute = execute};
