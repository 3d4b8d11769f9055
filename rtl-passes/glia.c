/* Global load instruction aggregation: Sumikawa, "Optimizing Utilization of Memory Hierarchy Based
   on Code Motion" (2015), section 2.2.4 and chapter 5. It runs just before register allocation.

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
     load to give them back (consumers.c).
   - Unless forced, only loads that a model of the cache expects to stall are moved (profit.c). */
#include "rtl-passes/glia.h"

#include "plugin/gcc/rtl-flow.h"
#include "plugin/gcc/rtl-memory.h"
#include "rtl-passes/explain.h"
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

/* A miss costs several times what a load that hits does. */
enum { LOADS_PER_MISS = 4 };

struct candidates {
  struct candidate *items;
  unsigned count, capacity;
};

struct tally {
  unsigned aggregated, redundant, speculative, refused;
};

static bool follows_cache_model(const struct glia *glia) {
  return !glia->run->force && glia->mode != MODE_LCM;
}

/* Predicts for all before moving any, since each motion flatters the loads that are left. */
static struct candidates choose_candidates(struct glia *glia) {
  struct candidates candidates = {0};
  for (unsigned i = 0; i < glia->graph.block_count; i++) {
    struct flow_block *block = glia->graph.blocks[i];
    for (struct node *node = &block->head; node && block->is_hot; node = node->next) {
      if (!node->effects.load || !node->reference) continue;
      struct candidate candidate = {node, node->reference, glia_predict(glia, node)};
      if (candidate.prediction.stalls || !follows_cache_model(glia))
        VECTOR_PUSH(glia->run->arena, candidates, candidate);
    }
  }
  return candidates;
}

/* Leaves the region with the answer, for the escort that reaches the closest reference. */
static bool ask(struct glia *glia, struct region *region, const struct subject *plain,
                struct subject *subject) {
  struct subject_choice choice;
  glia_choose_escorts(glia, plain, &choice);
  bool tries_far = choice.can_leave && choice.far.escort_count > choice.near.escort_count;
  if (tries_far) {
    *subject = choice.far;
    glia_region_find(glia, region, subject);
  }
  if (!tries_far || region->closeness <= choice.near_closeness) {
    *subject = choice.near;
    glia_region_find(glia, region, subject);
  }
  return glia_solve_equations(region->sites, region->count);
}

static const char *judge_profit(const struct glia *glia, const struct motion *motion) {
  if (glia->run->force) return NULL;
  if (glia->mode == MODE_LCM)
    return motion->inserted_frequency < motion->replaced_frequency ? NULL : "it would run as often";
  if (motion->inserted_frequency > LOADS_PER_MISS * motion->replaced_frequency)
    return "it would run far more often";
  for (unsigned i = 0; i < motion->inserted; i++)
    if (glia_predict(glia, motion->loads[i]).is_evicted) return "it cannot rise far enough";
  return NULL;
}

/* Returns a motion that stands on the graph, or one with a refusal, or one that replaced nothing.
 */
static struct motion attempt(struct glia *glia, struct region *region,
                             const struct subject *plain) {
  struct subject subject;
  if (!ask(glia, region, plain, &subject)) return (struct motion){.crowded_class = -1};
  glia_explain_query(glia, region, &subject);
  struct motion motion = glia_move_load(glia, region, &subject);
  if (!motion.refusal) motion.refusal = judge_profit(glia, &motion);
  if (!motion.refusal && !pass_may_transform(glia->run)) motion.refusal = "the limit is reached";
  if (motion.refusal) glia_attempt_undo(&glia->graph);
  return motion;
}

static void aggregate(struct glia *glia, struct region *region, const struct candidate *candidate,
                      struct tally *tally) {
  struct subject subject;
  /* An earlier query may have replaced this load as well. */
  if (!candidate->node->effects.load || !glia_subject_init(glia, &subject, candidate->node)) return;

  struct motion motion = attempt(glia, region, &subject);
  if (motion.crowded_class >= 0) {
    PASS_DUMP(glia->run, "  that takes more than %d of %s\n",
              glia->pressure.limits[motion.crowded_class],
              rtl_class_name((unsigned)motion.crowded_class));
    subject.avoids_crowds = true;
    struct motion shorter = attempt(glia, region, &subject);
    if (shorter.replaced) motion = shorter;
  }
  if (!motion.refusal && !motion.replaced && follows_cache_model(glia))
    motion.refusal = "a store, a branch or its own address holds it back";

  if (motion.refusal) {
    glia_explain_refusal(glia, candidate, motion.refusal);
    tally->refused++;
  } else if (motion.replaced) {
    glia_explain_motion(glia, candidate, &motion);
    for (unsigned i = 0; i < motion.inserted; i++)
      glia_region_note_load(region, motion.loads[i]->effects.load);
    ++*(motion.stop ? &tally->aggregated : &tally->redundant);
    tally->speculative += motion.is_speculative;
  }
}

static struct tally aggregate_all(struct glia *glia, struct candidates candidates) {
  struct tally tally = {0};
  struct region region;
  glia_pressure_measure(&glia->pressure, &glia->graph);
  glia_region_init(glia, &region);
  FOR_EACH (candidate, candidates) glia_region_note_load(&region, candidate->node->effects.load);
  rtl_begin_alias_queries();
  FOR_EACH (candidate, candidates) aggregate(glia, &region, candidate, &tally);
  rtl_end_alias_queries();
  return tally;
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
              "loads stay where they are because the function has more than %u instructions",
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

  glia_graph_build(&glia.graph, run->arena);
  glia_recover_references(&glia.graph, &glia.cache);
  glia_explain_function(&glia);

  struct candidates candidates = choose_candidates(&glia);
  struct tally tally = candidates.count ? aggregate_all(&glia, candidates) : (struct tally){0};
  PASS_DUMP(run, "%u loads asked about: %u aggregated, %u redundant, %u speculative, %u refused\n",
            candidates.count, tally.aggregated, tally.redundant, tally.speculative, tally.refused);
  if (tally.aggregated + tally.redundant == 0) return false;

  glia_rewrite_function(&glia);
  return true;
}

const struct pass glia_pass = {
    .name = "glia",
    .summary = "group loads that share a cache line, where other accesses would evict it",
    .is_rtl = true,
    .anchors = {{"rtl-ira", .after = false}},
    .options = options,
    .option_count = COUNT_OF(options),
    .execute = execute,
};
