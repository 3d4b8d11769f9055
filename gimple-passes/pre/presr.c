/* PRE-based scalar replacement: chapter 4 of Sumikawa, "Optimizing Utilization of Memory Hierarchy
   Based on Code Motion" (2015).

       for (i = 1; i < n; i++)             t = a[0];
         a[i] = f(a[i - 1]);        =>     for (i = 1; i < n; i++)
                                             a[i] = t = f(t);

   It is pre (see pre.c) with queries that follow induction variables round back edges. The query
   for a[i - 1] reaches the loop's header, and goes on as a[0] to the preheader and as a[(i + 1) -
   1] to the latch, where it meets the store. The load from a[0] is down-safe, so it is inserted,
   and a phi carries the value. Nothing in this depends on the shape of the loop, so it works under
   branches, at any depth and in irreducible flow. Once a load is a phi, the expressions over it are
   carried by their own queries.

   It is sound for pre's reasons, and because the alias oracle is never allowed to assume that a
   name has the same value in two iterations.

   Departures from the thesis:
   - A block's loads and stores are examined last first. The thesis looks for an occurrence before
     it looks for a store that kills it.
   - A reference is not loaded ahead of a loop that might never have read it, unless it cannot
     fault. The first iteration is peeled instead (copying.c).
   - Arrays may overlap. Where that matters, a test before the loop decides (guards.c).
   - Subscripts are compared as linear forms (addresses.c), which takes the place of replaceOp, and
     GCC's alias oracle takes the place of array versions. */
#include "gimple-passes/pre/distances.h"
#include "gimple-passes/pre/eliminate.h"

enum { OPTION_VISITS, OPTION_BLOCKS, OPTION_COPY };

static const struct pass_option options[] = {
    [OPTION_VISITS] = {"visits", "how many iterations back a query looks", 3, 1, 10, NULL},
    [OPTION_BLOCKS] = {"blocks", "the most blocks that one query visits", 64, 1, 1000, NULL},
    [OPTION_COPY] = {"copy",
                     "the largest loop, in instructions, that is copied to peel or guard it", 60, 0,
                     1000, NULL},
};

static bool execute(struct pass_run *run) {
  struct reach reach = {.blocks = (unsigned)run->options[OPTION_BLOCKS],
                        .laps = (unsigned)run->options[OPTION_VISITS],
                        .follows_steps = true,
                        .only_in_cycles = true,
                        .follows_pre = pass_is_enabled("pre"),
                        .copy_size = (unsigned)run->options[OPTION_COPY]};
  if (eliminate_redundancy(run, &reach)) return true;
  if (pass_wants_remarks() && value_repeats_beyond(run->arena, reach.laps, 0))
    pass_note_limit(run, "visits");
  return false;
}

const struct pass presr_pass = {
    .name = "presr",
    .summary = "reuses loads, stored values and expressions from earlier iterations of any loop",
    .options = options,
    .option_count = COUNT_OF(options),
    .execute = execute,
};
