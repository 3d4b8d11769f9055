/* The part of the graph that one load could move in, found on demand, with its local properties. */
#ifndef REDELIM_RTL_REGION_H
#define REDELIM_RTL_REGION_H

#include "rtl-passes/equations.h"
#include "rtl-passes/subject.h"

struct region {
  struct site **sites; /* in topological order */
  unsigned count;
  unsigned closeness; /* the best of any reference but the load's own */

  /* Room that every query reuses. */
  struct site *storage;
  struct site **links;
  struct node **pending;
  unsigned capacity;
  unsigned char *repeats; /* by hash, how many loads there are of that form, up to 2 */
  unsigned repeat_size;
};

void glia_region_init(struct glia *glia, struct region *region);

/* Tells the region of a load that the function has, or has gained. */
void glia_region_note_load(struct region *region, rtl_value load);

/* May weaken the subject's claims, so that they hold for every occurrence. */
void glia_region_find(struct glia *glia, struct region *region, struct subject *subject);

/* The node's site in this region, or null. */
static inline struct site *site_of(const struct region *region, const struct node *node) {
  struct site *site = node->site;
  return site && site < region->storage + region->count && site->node == node ? site : NULL;
}

#endif
