#include "rtl-passes/consumers.h"

#include "rtl-passes/references.h"

enum { FOLLOWER_LIMIT = 32 };

static bool depends_through_memory(const struct rtl_effects *earlier,
                                   const struct rtl_effects *later) {
  if (earlier->written_memory && later->read_memory &&
      rtl_read_depends_on_write(earlier->written_memory, later->read_memory))
    return true;
  if (!later->written_memory) return false;
  return (earlier->read_memory &&
          rtl_write_depends_on_read(earlier->read_memory, later->written_memory)) ||
         (earlier->written_memory &&
          rtl_write_depends_on_write(earlier->written_memory, later->written_memory));
}

static bool depends_on(const struct node *later, const struct node *earlier) {
  return earlier->effects.is_barrier || share_register(&earlier->writes, &later->reads) ||
         share_register(&earlier->writes, &later->writes) ||
         share_register(&earlier->reads, &later->writes) ||
         depends_through_memory(&earlier->effects, &later->effects);
}

/* Above another reader, the consumer would no longer free its operand. */
static bool keeps_operand_alive(const struct node *consumer, const struct node *earlier) {
  for (unsigned i = 0; i < consumer->reads.count; i++)
    if (is_last_mention(&consumer->reads, i) &&
        has_register(&earlier->reads, consumer->reads.items[i]))
      return true;
  return false;
}

static bool loads_from_line_of(const struct glia *glia, const struct node *consumer,
                               const struct node *earlier) {
  return consumer->effects.load && consumer->reference && earlier->reference &&
         glia_cache_shares_line(&glia->cache, &consumer->reference->position,
                                &earlier->reference->position);
}

/* The highest node that the consumer can follow. The search ends at its producer at the latest. */
static struct node *highest_place(const struct glia *glia, const struct node *consumer) {
  struct node *place = consumer->previous;
  for (struct node *node = place;; node = node->previous) {
    if (can_follow(&consumer->effects, node)) place = node;
    /* Such a consumer has a group of its own to join, and perhaps its own turn to do so. */
    if (loads_from_line_of(glia, consumer, node))
      return consumer->awaits_query ? consumer->previous : place;
    if (node_is_head(node) || depends_on(consumer, node) || keeps_operand_alive(consumer, node))
      return place;
  }
}

static bool hoist(struct glia *glia, struct node *consumer) {
  if (!consumer->effects.is_movable || node_is_tail(consumer) || consumer->is_pinned ||
      glia_pressure_growth(&glia->pressure, consumer) > 0)
    return false;
  struct node *place = highest_place(glia, consumer);
  if (place == consumer->previous) return false;
  struct stretch stretch = glia_stretch_open(&glia->pressure, place, consumer);
  glia_node_place(&glia->graph, consumer, place);
  glia_stretch_close(&glia->pressure, &stretch);
  return true;
}

unsigned glia_hoist_consumers(struct glia *glia, struct node *producer) {
  struct node *moved[FOLLOWER_LIMIT + 1] = {producer};
  unsigned count = 1;
  for (unsigned next = 0; next < count; next++) {
    const struct register_list *results = &moved[next]->writes;
    if (results->count != 1 || is_last_mention(results, 0)) continue;
    rtl_register result = results->items[0];
    struct node *node = moved[next]->next;
    for (unsigned steps = 0; node && steps < glia->distance && count <= FOLLOWER_LIMIT; steps++) {
      struct node *below = node->next;
      unsigned position = register_position(&node->reads, result);
      bool reads = position < node->reads.count;
      if (reads && is_last_mention(&node->reads, position)) below = NULL;
      if (reads && hoist(glia, node)) moved[count++] = node;
      node = below;
    }
  }
  return count - 1;
}
