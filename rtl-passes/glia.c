/* Global load instruction aggregation: Sumikawa, "Optimizing Utilization of Memory Hierarchy Based
   on Code Motion" (2015), section 2.2.4 and chapter 5. It runs before scheduling and allocation.

   Loads from one array are brought together, before other accesses can evict the line they share:

       x = a[i][j];                  x = a[i][j];
       y = b[i];            =>       w = a[i][j + 1];    keep-dimension: before another row
       z = a[k][l];                  z = a[k][l];        keep-order: before another array
       w = a[i][j + 1];              y = b[i];

   Each load, in topological order, gets one query of lazy code motion. It rises as far as is safe,
   then sinks again until it would leave the closest reference to its array (equations.c). Loads
   that are partially redundant disappear on the way.

   It is sound because a load only passes nodes that change neither its address nor, by GCC's alias
   oracle, its memory, and never a call, a fence or a volatile access. It lands only where every
   path would have made it anyway, or where it is proved not to fault. The recovered subscripts only
   choose among such places, so a wrong guess about them costs speed at most.

   Departures from the thesis:
   - An earlier access to the array is no proof of safety (speculation.c), and any store that may
     alias kills, not only those to the same array.
   - The delay goes on while an equally close reference lies ahead, and a cache line counts as the
     lowest dimension. Stores count as references.
   - Address arithmetic moves with the load (subject.c).
   - No motion may need more registers than the target has (pressure.c), and consumers follow the
     load to give them back (consumers.c). Row pointers are merged to make room (bases.c).
   - Unless forced, only loads that a model of the cache expects to stall are moved (profit.c). */
#include "rtl-passes/glia.h"

#include "plugin/gcc/rtl-flow.h"
#include "plugin/gcc/rtl-memory.h"
#include "rtl-passes/bases.h"
#include "rtl-passes/explain.h"
#include "rtl-passes/query.h"
#include "rtl-passes/references.h"
#include "rtl-passes/rewrite.h"

enum { OPTION_MODE, OPTION_SPECULATE, OPTION_WAYS, OPTION_WINDOW, OPTION_DISTANCE, OPTION_SIZE };

static const char *const modes[] = {"lcm", "glia", "mdglia", NULL};
static const char *const switches[] = {"off", "on", NULL};

static const struct pass_option options[] = {
    [OPTION_MODE] = {"mode", "remove redundant loads only, also group by array, or also by row",
                     MODE_MDGLIA, MODE_LCM, MODE_MDGLIA, modes},
    [OPTION_SPECULATE] = {"speculate", "let a load that cannot fault rise above a branch", 1, 0, 1,
                          switches},
    [OPTION_WAYS] = {"ways", "least associativity of the first-level data cache", 8, 1, 64, NULL},
    [OPTION_WINDOW] = {"window", "cache misses that the processor overlaps", 22, 0,
                       CACHE_COUNT_LIMIT, NULL},
    [OPTION_DISTANCE] = {"distance", "instructions that one load may look through", 2000, 16,
                         100000, NULL},
    [OPTION_SIZE] = {"max-insns", "largest function, in instructions", 50000, 1, 10000000, NULL},
};

static struct candidates analyse(struct glia *glia) {
  glia_graph_build(&glia->graph, glia->run->arena);
  glia_recover_references(&glia->graph, &glia->cache);
  glia_explain_function(glia);
  struct candidates candidates = glia_choose_candidates(glia);
  if (candidates.count) glia_pressure_measure(&glia->pressure, &glia->graph);
  return candidates;
}

/* Sharing bases changes operands only, so the new graph has the old one's blocks. */
static struct candidates analyse_again(struct glia *glia) {
  struct flow_block **before = glia->graph.blocks;
  struct candidates candidates = analyse(glia);
  for (unsigned i = 0; candidates.count && i < glia->graph.block_count; i++)
    glia_pressure_give_credit(&glia->pressure, glia->graph.blocks[i], before[i]);
  return candidates;
}

/* Returns whether any load moved on the graph. */
static bool query_all(struct glia *glia, struct candidates candidates) {
  struct region region;
  glia_region_init(glia, &region);
  FOR_EACH (candidate, candidates) glia_region_note_load(&region, candidate->node->effects.load);
  bool moved = false;
  rtl_begin_alias_queries();
  FOR_EACH (candidate, candidates) {
    glia_query(glia, &region, candidate);
    moved |= has_moved(candidate);
  }
  rtl_end_alias_queries();
  return moved;
}

static bool is_worth_a_look(const struct glia *glia) {
  if (follows_cache_model(glia) && !glia_function_may_conflict(&glia->cache)) {
    PASS_DUMP(glia->run, "too few accesses could share a cache set\n");
    return false;
  }
  if (rtl_function_has_hidden_edges()) {
    PASS_DUMP(glia->run, "left alone: setjmp or a non-local goto may re-enter the function\n");
    return false;
  }
  unsigned limit = (unsigned)glia->run->options[OPTION_SIZE];
  if (rtl_function_size() <= limit) return true;
  PASS_MISSED(glia->run, rtl_function_location(),
              "loads stay where they are because the function has more than %u instructions "
              "(glia-max-insns)",
              limit);
  return false;
}

static bool execute(struct pass_run *run) {
  const int *settings = run->options;
  struct glia glia = {
      .run = run,
      .mode = (enum glia_mode)settings[OPTION_MODE],
      .speculates = settings[OPTION_SPECULATE],
      .distance = (unsigned)settings[OPTION_DISTANCE],
      .cache =
          glia_cache_describe(rtl_cache_size(), rtl_cache_line_size(),
                              (unsigned)settings[OPTION_WAYS], (unsigned)settings[OPTION_WINDOW]),
  };
  if (!is_worth_a_look(&glia)) return false;

  struct candidates candidates = analyse(&glia);
  if (candidates.count == 0) {
    PASS_DUMP(run, "no load is expected to stall\n");
    return false;
  }
  struct shared_bases shared = glia_share_bases(&glia, candidates);
  if (shared.count) candidates = analyse_again(&glia);
  bool moved = query_all(&glia, candidates);

  const char *veto = moved ? glia_judge_function(&glia, candidates) : "no load moves";
  /* Motions that stand or fall together count as one transformation. */
  if (!veto && follows_cache_model(&glia) && !pass_may_transform(run))
    veto = "the limit is reached";
  glia_explain_decision(&glia, candidates, shared.count, veto);
  if (veto)
    glia_unshare_bases(shared);
  else
    glia_rewrite_function(&glia);
  return !veto;
}

const struct pass glia_pass = {
    .name = "glia",
    .summary = "groups loads that share a cache line, where other accesses would evict it",
    .is_rtl = true,
    .options = options,
    .option_count = COUNT_OF(options),
    .execute = execute,
};
