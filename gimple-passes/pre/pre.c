/* Effective demand-driven partial redundancy elimination: chapter 3 of Sumikawa, "Optimizing
   Utilization of Memory Hierarchy Based on Code Motion" (2015).

       if (c) x = a / b;            if (c) x = t1 = a / b;
       y = a / b;            =>     else   t2 = a / b;
                                    y = phi(t1, t2);

   Statements are numbered once (terms.c, addresses.c) and entered in occurrence tables
   (occurrences.c). Then each, in topological order, sends a query backwards: is this value
   available? The query is respelled at every phi and answered by each predecessor (propagate.c).
   Above, one arm answers true and the other false. The value may be inserted where it is missing if
   that is safe (safety.c) and a real occurrence supplies it on another path (placement.c). If the
   frequencies and the free registers agree (profit.c, registers.c), the statement becomes a copy
   (rewrite.c). Later queries see the new phis, so second-order effects need no second run. Before
   all this, narrow-phis.c undoes one excess of GCC's own PRE.

   It is sound because a term is a pure function of its leaves, a query never passes the definition
   of a leaf without translating it, a load's query stops at whatever may write the place, and an
   insertion either was going to be evaluated anyway or cannot be observed.

   Departures from the thesis:
   - A revisited block does not answer true. All answers are collected and solved before anything
     is inserted.
   - Transparency is kept: a term cannot pass the load or call that defines one of its leaves.
   - Speculation never includes a call, or anything that may trap.
   - For what may trap, a call that may not return and a loop that may not end count as exits.
   - Inserted arithmetic wraps, and inserted loads assume no alignment and no type.
   - Frequency and register pressure can refuse a placement. */
#include "gimple-passes/pre/eliminate.h"
#include "gimple-passes/pre/narrow-phis.h"

enum { OPTION_BLOCKS };

static const struct pass_option options[] = {
    [OPTION_BLOCKS] = {"blocks", "the most blocks that one query visits", 64, 1, 1000, NULL},
};

static bool execute(struct pass_run *run) {
  struct reach reach = {.blocks = (unsigned)run->options[OPTION_BLOCKS], .laps = 1};
  bool changed = narrow_phis_remove(run);
  return eliminate_redundancy(run, &reach) || changed;
}

const struct pass pre_pass = {
    .name = "pre",
    .summary = "removes computations and loads that are redundant on some paths",
    .options = options,
    .option_count = COUNT_OF(options),
    .execute = execute,
};
