/* The thesis loads a[i - 1] before the loop whether or not the first iteration reads it, which may
   fault. With the first iteration peeled, that iteration supplies the value, and nothing needs to
   be inserted. */
#include "gimple-passes/pre/peeling.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/edit.h"
#include "plugin/gcc/peel.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/target.h"

enum {
  FEWEST_ITERATIONS = 3,
  /* A loop is copied only if each iteration saves one addition's cost for this many instructions.
   */
  SIZE_PER_SAVED_UNIT = 16,
  /* All the copies in one function may come to this many times the largest loop. */
  MOST_GROWTH = 8
};

struct peeling_candidate {
  bool is_judged, is_possible, is_peeled;
  unsigned size;
  double gain;
};

void peeling_begin(struct peeling *peeling, struct pass_run *run, unsigned largest) {
  unsigned limit = largest ? gcc_loop_id_limit() : 0;
  *peeling =
      (struct peeling){run, largest, limit, ARENA_NEW(run->arena, struct peeling_candidate, limit)};
}

static unsigned size_of(const struct peeling *peeling, gcc_loop loop) {
  unsigned count = gcc_loop_block_count(loop), size = 0;
  gcc_block *blocks = ARENA_NEW(peeling->run->arena, gcc_block, count);
  gcc_loop_blocks(loop, blocks);
  for (unsigned i = 0; i < count; i++)
    FOR_EACH_STMT (stmt, blocks[i]) size += gcc_stmt_size(stmt);
  return size;
}

static bool iterates(gcc_loop loop) {
  return gcc_block_frequency(gcc_loop_header(loop)) >=
         FEWEST_ITERATIONS * gcc_edge_frequency(gcc_loop_entry(loop));
}

bool peeling_is_possible(struct peeling *peeling, gcc_loop loop) {
  if (gcc_loop_id(loop) >= peeling->loop_limit) return false;
  struct peeling_candidate *candidate = &peeling->loops[gcc_loop_id(loop)];
  if (!candidate->is_judged && gcc_loop_can_peel(loop) &&
      !gcc_block_optimizes_size(gcc_loop_header(loop)) && (peeling->run->force || iterates(loop))) {
    candidate->size = size_of(peeling, loop);
    candidate->is_possible = candidate->size <= peeling->largest;
  }
  candidate->is_judged = true;
  return candidate->is_possible;
}

void peeling_add_gain(struct peeling *peeling, gcc_loop loop, double gain) {
  /* A forced transformation may gain nothing, and still asks for the copy. */
  peeling->loops[gcc_loop_id(loop)].gain += peeling->run->force ? 1 : gain;
}

static bool pays(const struct peeling *peeling, gcc_loop loop,
                 const struct peeling_candidate *candidate) {
  return peeling->run->force ||
         candidate->gain * SIZE_PER_SAVED_UNIT >=
             (double)candidate->size * GCC_COST_UNIT * gcc_block_frequency(gcc_loop_header(loop));
}

bool peeling_apply(struct peeling *peeling) {
  struct pass_run *run = peeling->run;
  unsigned growth = 0;
  bool peeled = false;
  for (unsigned id = 0; id < peeling->loop_limit; id++) {
    struct peeling_candidate *candidate = &peeling->loops[id];
    if (candidate->gain <= 0) continue;
    gcc_loop loop = gcc_loop_with_id(id);
    if (!pays(peeling, loop, candidate) ||
        growth + candidate->size > MOST_GROWTH * peeling->largest) {
      PASS_MISSED(run, gcc_loop_location(loop),
                  "values are not carried round this loop: that needs a copy of its first "
                  "iteration, which at %u instructions is too large for the gain",
                  candidate->size);
      continue;
    }
    /* Copying reads the memory states, which earlier edits have left unfinished. */
    if (!pass_may_transform(run)) break;
    gcc_ssa_update();
    candidate->is_peeled = gcc_loop_peel(loop);
    if (!candidate->is_peeled) continue;
    PASS_REMARK(run, gcc_loop_location(loop),
                "the first iteration is peeled, to give the values that later ones reuse");
    growth += candidate->size;
    peeled = true;
  }
  if (peeled) gcc_ssa_update();
  return peeled;
}

bool peeling_was_applied(const struct peeling *peeling, gcc_loop loop) {
  return gcc_loop_id(loop) < peeling->loop_limit && peeling->loops[gcc_loop_id(loop)].is_peeled;
}
