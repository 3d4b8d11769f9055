/* The thesis loads a[i - 1] before the loop whether or not the first iteration reads it, which may
   fault. With the first iteration peeled, that iteration supplies the value. And it takes arrays
   with different names to be apart, which C does not; guards.c tests that as the loop starts.

   Queries only ask for copies. Once those are made, the same queries are asked again. */
#include "gimple-passes/pre/copying.h"

#include "plugin/gcc/copy-loop.h"
#include "plugin/gcc/edit.h"
#include "plugin/gcc/ssa.h"

enum {
  FEWEST_ITERATIONS = 3,
  /* Each iteration must save one addition's cost for this many instructions copied. */
  SIZE_PER_SAVED_UNIT = 16,
  /* All the copies in one function may come to this many times the largest loop. */
  MOST_GROWTH = 8,
  COST_GUARD = 5 * GCC_COST_UNIT
};

void copying_begin(struct copying *copying, struct pass_run *run, unsigned largest) {
  unsigned limit = largest ? gcc_loop_id_limit() : 0;
  *copying =
      (struct copying){run, largest, limit, ARENA_NEW(run->arena, struct loop_plan *, limit)};
}

static unsigned size_of(const struct copying *copying, gcc_loop loop) {
  unsigned count = gcc_loop_block_count(loop), size = 0;
  gcc_block *blocks = ARENA_NEW(copying->run->arena, gcc_block, count);
  gcc_loop_blocks(loop, blocks);
  for (unsigned i = 0; i < count; i++)
    FOR_EACH_STMT (stmt, blocks[i]) size += gcc_stmt_size(stmt);
  return size;
}

static bool iterates(gcc_loop loop) {
  return gcc_block_frequency(gcc_loop_header(loop)) >=
         FEWEST_ITERATIONS * gcc_edge_frequency(gcc_loop_entry(loop));
}

bool copying_is_possible(struct copying *copying, gcc_loop loop) {
  if (gcc_loop_id(loop) >= copying->loop_limit) return false;
  struct loop_plan **slot = &copying->loops[gcc_loop_id(loop)];
  if (*slot) return (*slot)->can_copy;
  struct loop_plan *plan = *slot = ARENA_NEW(copying->run->arena, struct loop_plan, 1);
  if (!gcc_loop_first_child(loop) && gcc_loop_block_count(loop) <= copying->largest &&
      gcc_loop_can_copy(loop) && !gcc_block_optimizes_size(gcc_loop_header(loop)) &&
      (copying->run->force || iterates(loop))) {
    plan->size = size_of(copying, loop);
    plan->can_copy = plan->size <= copying->largest;
  }
  return plan->can_copy;
}

bool copying_is_too_large(const struct copying *copying, gcc_loop loop) {
  const struct loop_plan *plan =
      gcc_loop_id(loop) < copying->loop_limit ? copying->loops[gcc_loop_id(loop)] : NULL;
  return plan && plan->size > copying->largest;
}

bool copying_request(struct copying *copying, const struct query *query, bool peels, double gain) {
  struct loop_plan *plan = copying->loops[gcc_loop_id(gcc_block_loop(query->site->block))];
  if (plan->guard_count + query->guard_count > MOST_GUARDS_IN_LOOP) return false;
  for (unsigned i = 0; i < query->guard_count; i++)
    plan->guards[plan->guard_count++] = query->guards[i];
  plan->peels |= peels;
  plan->gain += gain;
  return true;
}

static unsigned growth_of(const struct loop_plan *plan) {
  return (plan->peels ? plan->size : 0) + (plan->guard_count ? plan->size : 0);
}

static bool pays(gcc_loop loop, const struct loop_plan *plan) {
  double guards = (double)plan->guard_count * COST_GUARD * gcc_edge_frequency(gcc_loop_entry(loop));
  return (plan->gain - guards) * SIZE_PER_SAVED_UNIT >=
         (double)growth_of(plan) * GCC_COST_UNIT * gcc_block_frequency(gcc_loop_header(loop));
}

void copying_choose(struct copying *copying, struct query *query) {
  struct pass_run *run = copying->run;
  unsigned growth = 0;
  for (unsigned id = 0; id < copying->loop_limit; id++) {
    struct loop_plan *plan = copying->loops[id];
    if (!plan || !growth_of(plan)) continue;
    gcc_loop loop = gcc_loop_with_id(id);
    if (!(run->force || pays(loop, plan)) ||
        growth + growth_of(plan) > MOST_GROWTH * copying->largest) {
      PASS_MISSED(run, gcc_loop_location(loop),
                  "values are not carried round this loop: that needs %u instructions copied, too "
                  "many for the gain",
                  growth_of(plan));
      continue;
    }
    if (!pass_may_transform(run)) return;
    growth += growth_of(plan);
    plan->is_chosen = true;
    if (plan->guard_count)
      plan->condition = guards_emit(query, loop, plan->guards, plan->guard_count);
  }
}

static void copy_loop(struct pass_run *run, gcc_loop loop, struct loop_plan *plan) {
  gcc_location location = gcc_loop_location(loop);
  /* Copying reads the memory states, which earlier edits have left unfinished. */
  if (plan->guard_count) gcc_ssa_update();
  gcc_loop fallback = plan->guard_count ? gcc_loop_guard(loop, plan->condition) : NULL;
  if (fallback) {
    gcc_loop_mark_fallback(fallback);
    PASS_REMARK(run, location,
                "the loop first checks that its arrays are apart, and keeps a copy for when they "
                "are not; declaring them restrict would spare both");
  } else {
    plan->guard_count = 0;
  }
  if (plan->peels) gcc_ssa_update();
  if (plan->peels && gcc_loop_peel(loop))
    PASS_REMARK(run, location,
                "the first iteration is peeled, to give the values that later ones reuse");
}

bool copying_apply(struct copying *copying) {
  bool copied = false;
  for (unsigned id = 0; id < copying->loop_limit; id++) {
    struct loop_plan *plan = copying->loops[id];
    if (!plan || !plan->is_chosen) continue;
    copy_loop(copying->run, gcc_loop_with_id(id), plan);
    copied = true;
  }
  if (copied) gcc_ssa_update();
  return copied;
}

const struct loop_plan *copying_plan(const struct copying *copying, gcc_loop loop) {
  unsigned id = gcc_loop_id(loop);
  const struct loop_plan *plan = id < copying->loop_limit ? copying->loops[id] : NULL;
  return plan && plan->is_chosen ? plan : NULL;
}
