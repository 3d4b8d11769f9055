#include "rtl-passes/query.h"

#include "rtl-passes/explain.h"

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

/* Returns a motion that stands on the graph, or one with a refusal, or one that replaced nothing.
 */
static struct motion attempt(struct glia *glia, struct region *region,
                             const struct subject *plain) {
  struct subject subject;
  if (!ask(glia, region, plain, &subject)) return (struct motion){.crowded_class = -1};
  glia_explain_query(glia, region, &subject);
  struct motion motion = glia_move_load(glia, region, &subject);
  if (!motion.refusal) motion.refusal = glia_judge_motion(glia, &motion);
  if (!motion.refusal && !follows_cache_model(glia) && !pass_may_transform(glia->run))
    motion.refusal = "the limit is reached";
  if (motion.refusal) glia_attempt_undo(&glia->graph);
  return motion;
}

void glia_query(struct glia *glia, struct region *region, struct candidate *candidate) {
  struct subject subject;
  candidate->node->awaits_query = false;
  /* An earlier query may have replaced this load as well. */
  if (!candidate->node->effects.load || !glia_subject_init(glia, &subject, candidate->node)) return;

  struct motion motion = attempt(glia, region, &subject);
  if (motion.crowded_class >= 0) {
    unsigned crowded = (unsigned)motion.crowded_class;
    PASS_DUMP(glia->run, "  that takes more than %d of %s\n",
              glia_pressure_limit(&glia->pressure, candidate->node, crowded),
              rtl_class_name(crowded));
    subject.avoids_crowds = true;
    struct motion shorter = attempt(glia, region, &subject);
    if (shorter.replaced && !shorter.refusal) motion = shorter;
  }
  if (!motion.refusal && !motion.replaced && follows_cache_model(glia))
    motion.refusal = "a store, a branch or its own address holds it back";

  candidate->motion = motion;
  glia_explain_outcome(glia, candidate);
  for (unsigned i = 0; has_moved(candidate) && i < motion.inserted; i++)
    glia_region_note_load(region, motion.loads[i]->effects.load);
}
