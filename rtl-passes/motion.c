#include "rtl-passes/motion.h"

#include "plugin/gcc/rtl-edit.h"
#include "rtl-passes/consumers.h"

/* Fills in what the region's answer amounts to. Returns why it cannot be carried out, or null. */
static const char *survey(const struct region *region, rtl_register temporary,
                          struct motion *motion) {
  unsigned insertions = 0;
  for (unsigned i = 0; i < region->count; i++) {
    const struct site *site = region->sites[i];
    const struct node *node = site->node;
    if (site->inserts) {
      if (site->is_sealed || node_is_head(node)) return "its address cannot be computed there";
      if (++insertions > INSERTION_LIMIT) return "it would be copied to too many places";
      if (site->stops) {
        motion->closeness = site->held;
        motion->keeps_dimension = site->closeness > 0;
      }
      motion->is_speculative |= !site->is_down_safe;
      motion->inserted_frequency += node->block->frequency;
    }
    if (site->replaces) {
      if (!rtl_insn_can_replace_load(node->insn, node->effects.load, temporary))
        return "its user cannot take a register instead";
      motion->replaced++;
      motion->replaced_frequency += node->block->frequency;
    }
  }
  return NULL;
}

static void reserve_register(struct glia *glia, const struct region *region,
                             struct rtl_demand demand) {
  for (unsigned i = 0; i < region->count; i++) {
    if (!region->sites[i]->is_live_out) continue;
    struct node *node = region->sites[i]->node;
    glia_node_save(&glia->graph, node);
    glia_count_registers(node->pressure, demand);
  }
}

/* Returns the new load, or null. */
static struct node *insert_before(struct glia *glia, const struct subject *subject,
                                  rtl_register temporary, struct node *place) {
  rtl_insn insns[ESCORT_LIMIT + 1];
  unsigned count = glia_subject_emit(subject, temporary, insns);
  if (count == 0) return NULL;

  struct stretch stretch = glia_stretch_open(&glia->pressure, place->previous, place->previous);
  for (unsigned i = 0; i < count; i++)
    glia_node_place(&glia->graph, glia_node_new(&glia->graph, insns[i]), place->previous);
  for (unsigned i = 0; i < subject->variable_count; i++)
    glia_stretch_set_live(&glia->pressure, subject->variables[i], true);
  glia_stretch_set_live(&glia->pressure, temporary, true);
  glia_count_registers(stretch.pressure, subject->demand);
  glia_stretch_close(&glia->pressure, &stretch);

  struct node *load = place->previous;
  load->reference = subject->node->reference;
  return load;
}

/* The address may now die where the new load is, so count again from there. */
static void replace(struct glia *glia, const struct site *site, rtl_register temporary) {
  struct node *above = site->node->previous;
  while (!node_is_head(above) && above->saved_in == glia->graph.attempt) above = above->previous;
  struct stretch stretch = glia_stretch_open(&glia->pressure, above, site->node);
  glia_stretch_set_live(&glia->pressure, temporary, site->is_live_out);
  glia_node_replace_load(&glia->graph, site->node, temporary);
  glia_stretch_close(&glia->pressure, &stretch);
}

static void pin(struct glia *glia, struct node *node) {
  glia_node_save(&glia->graph, node);
  node->is_pinned = true;
}

/* The group is the new loads and the closest references that they were put behind. */
static void pin_group(struct glia *glia, const struct region *region, struct motion *motion) {
  for (unsigned i = 0; i < motion->inserted; i++) pin(glia, motion->loads[i]);
  for (unsigned i = 0; i < region->count; i++) {
    const struct site *site = region->sites[i];
    if (site->closeness >= motion->closeness && !site->replaces) pin(glia, site->node);
  }
}

struct motion glia_move_load(struct glia *glia, const struct region *region,
                             const struct subject *subject) {
  struct motion motion = {.crowded_class = -1};
  rtl_register temporary = rtl_make_register_for(subject->load);
  glia_attempt_begin(&glia->graph);
  motion.refusal = survey(region, temporary, &motion);
  if (motion.refusal) return motion;

  reserve_register(glia, region, subject->demand);
  for (unsigned i = 0; i < region->count; i++) {
    if (!region->sites[i]->inserts) continue;
    struct node *load = insert_before(glia, subject, temporary, region->sites[i]->node);
    if (!load) {
      motion.refusal = "the target has no such load";
      return motion;
    }
    motion.loads[motion.inserted++] = load;
  }
  for (unsigned i = 0; i < region->count; i++) {
    if (!region->sites[i]->replaces) continue;
    replace(glia, region->sites[i], temporary);
    if (motion.inserted == 1 && motion.replaced == 1 && subject->escort_count == 0)
      motion.loads[0]->split_from = region->sites[i]->node;
  }
  if (motion.closeness) pin_group(glia, region, &motion);

  for (unsigned i = 0; i < motion.inserted; i++)
    motion.consumers += glia_hoist_consumers(glia, motion.loads[i]);
  motion.crowded_class = glia_pressure_exceeded(&glia->pressure);
  if (motion.crowded_class >= 0) motion.refusal = "no register is free to hold it";
  return motion;
}
