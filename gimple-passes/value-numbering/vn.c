/* The vn pass: value numbering of scalars and memory together.

   Cooper and Xu, "An Efficient Static Analysis Algorithm to Detect Redundant Memory Operations",
   which extends Simpson's SCC numbering; and the local, dominator and optimistic numberings of
   Sumikawa, "Optimizing Utilization of Memory Hierarchy Based on Code Motion", 2.2.1 and 3.3.2.

       cell = x = seed;                      cell = x = seed;
       for (...) {                           for (...) {
         x = g(x);                   =>        x = g(x);
         cell = g(cell);                       cell = x;
       }                                     }

   The loop is one region (regions.c). The load names a memory object (sites.c, places.c), which
   holds seed on entry (memory.c). The first sweep (fixed-point.c) assumes that x and cell both stay
   seed, and finds g(seed) on the back edge for both. That refutes it, and leaves the weaker
   assumption that they stay equal (merges.c), which the second sweep confirms. The load then has
   the value of x, and the second call that of the first; both go (removal.c).

   Why it is sound. A value is a term whose leaves dominate every name that has it, so a name equals
   its term wherever it can be used. Assumptions are about back edges alone, and a sweep counts only
   if its own numbers bear them all out; by induction on the steps of a run, they then hold.

   Departures:
   - A failed sweep is taken out of the tables. The paper keeps it, and refuted facts with it.
   - Sweeps go on to a fixed point, since the thesis's two are too few for a delay line. At
     vn-iterations the region is numbered again with no assumptions.
   - The key of a phi has its block and the order of its edges; the thesis's has neither.
   - A store is idle only if the place already holds its value, with its type. The paper compares
     the states before two stores, which would delete equal stores on two arms of a branch.
   - An object is a reference rather than a variable or allocation site, and its M-lists come from
     GCC's oracle on demand. Its states are numbered by what it holds.
   - Pure calls are numbered like loads, and const calls like sums.
   - Availability is asked for one value at a time, and removal must pay (profit.c). */
#include "gimple-passes/value-numbering/numbering.h"

enum { OPTION_SCOPE, OPTION_ITERATIONS, OPTION_WALK, OPTION_QUERY_BLOCKS };

static const char *const scopes[] = {
    [VN_LOCAL] = "local", [VN_DOMINATOR] = "dominator", [VN_SCC] = "scc", NULL};

static const struct pass_option options[] = {
    [OPTION_SCOPE] = {"scope", "number each block alone, along dominators, or round cycles too",
                      VN_SCC, VN_LOCAL, VN_SCC, scopes},
    [OPTION_ITERATIONS] = {"iterations", "most sweeps of a cycle before optimism is given up", 20,
                           1, 1000, NULL},
    [OPTION_WALK] = {"walk", "most stores, calls and joins looked at for each access to memory", 32,
                     0, 10000, NULL},
    [OPTION_QUERY_BLOCKS] = {"query-blocks", "most blocks searched for a value on every path", 100,
                             0, 1000, NULL}};

static bool execute(struct pass_run *run) {
  struct vn vn = {.run = run,
                  .scope = (enum vn_scope)run->options[OPTION_SCOPE],
                  .iteration_limit = (unsigned)run->options[OPTION_ITERATIONS],
                  .walk_limit = (unsigned)run->options[OPTION_WALK],
                  .query_limit = (unsigned)run->options[OPTION_QUERY_BLOCKS]};
  if (!vn_find_regions(&vn)) {
    PASS_DUMP(run, "left alone: the function has unreachable blocks\n");
    return false;
  }
  vn_collect_sites(&vn);
  vn_number_function(&vn);
  vn_dump_tables(&vn);
  return vn_remove_redundancies(&vn);
}

const struct pass vn_pass = {.name = "vn",
                             .summary = "removes computations, loads and stores of known values",
                             .options = options,
                             .option_count = COUNT_OF(options),
                             .execute = execute};
