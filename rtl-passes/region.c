#include "rtl-passes/region.h"

#include <stdlib.h>

#include "plugin/gcc/rtl-edit.h"
#include "plugin/gcc/rtl-values.h"
#include "rtl-passes/references.h"
#include "rtl-passes/speculation.h"

/* A collision costs a needless walk over the whole distance, so keep them rare. */
enum { REPEAT_SLOTS_PER_NODE = 64 };

struct search {
  struct glia *glia;
  struct region *region;
  struct subject *subject;
  bool may_repeat;       /* whether the function may make this load elsewhere too */
  unsigned forward_fuel; /* for looking down the other arms of forks */
  bool has_mismatch;     /* whether some occurrence claims something else about its memory */
  bool wraps_around;     /* whether the region reaches into an earlier iteration */
};

void glia_region_init(struct glia *glia, struct region *region) {
  struct arena *arena = glia->run->arena;
  const struct graph *graph = &glia->graph;
  /* Motion adds nodes, though seldom as many as there were. */
  unsigned capacity =
      glia->distance < 2 * graph->node_count ? glia->distance : 2 * graph->node_count;
  *region = (struct region){.capacity = capacity,
                            .repeat_size = REPEAT_SLOTS_PER_NODE * graph->node_count};
  region->storage = ARENA_NEW(arena, struct site, capacity);
  region->sites = ARENA_NEW(arena, struct site *, capacity);
  region->links = ARENA_NEW(arena, struct site *, 2 * ((size_t)capacity + graph->edge_count));
  region->pending = ARENA_NEW(arena, struct node *, capacity);
  region->repeats = ARENA_NEW(arena, unsigned char, region->repeat_size);
}

static unsigned char *repeats_of(const struct region *region, rtl_value load) {
  return &region->repeats[rtl_value_hash(load) % region->repeat_size];
}

void glia_region_note_load(struct region *region, rtl_value load) {
  unsigned char *repeats = repeats_of(region, load);
  if (*repeats < 2) ++*repeats;
}

static bool is_transparent(const struct search *search, const struct node *node) {
  return glia_subject_address_survives(search->subject, node) &&
         glia_subject_can_pass(search->glia, search->subject, node);
}

static bool is_same(const struct search *search, const struct node *node) {
  return search->may_repeat && node->effects.load && node->reference &&
         rtl_values_equal(node->effects.load, search->subject->load);
}

static struct site *add_site(struct search *search, struct node *node) {
  struct region *region = search->region;
  if (site_of(region, node)) return NULL;
  if (region->count == region->capacity) {
    pass_note_limit(search->glia->run, "distance");
    return NULL;
  }
  struct site *site = &region->storage[region->count++];
  *site = (struct site){.node = node,
                        .is_reference = node->reference != NULL,
                        .closeness = glia_subject_closeness(search->glia, search->subject, node)};
  node->site = site;
  return site;
}

static void visit(struct search *search, struct node *node) {
  struct site *site = add_site(search, node);
  if (!site) return;
  site->is_same = is_same(search, node);
  /* Nothing above a reference to the load's own line matters, unless it is the same load. */
  site->is_transparent =
      (site->closeness < CLOSENESS_SAME_LINE || search->may_repeat) && is_transparent(search, node);
  if (site->closeness > search->region->closeness) search->region->closeness = site->closeness;
  if (site->is_same &&
      !rtl_memory_claims_equal(rtl_load_memory(search->subject->load), node->effects.read_memory))
    search->has_mismatch = true;
}

static void visit_predecessors(struct search *search, const struct node *node) {
  if (!node_is_head(node)) {
    visit(search, node->previous);
    return;
  }
  for (unsigned i = 0; i < node->block->predecessor_count; i++) {
    struct flow_block *before = node->block->predecessors[i];
    search->wraps_around |= before->order >= node->block->order;
    visit(search, &before->tail);
  }
}

/* Down-safety at a fork rests on occurrences in its other arms. One that is found becomes a further
   starting point of the backward walk, marked by being left. */
static void look_down(struct search *search, const struct flow_block *fork) {
  struct region *region = search->region;
  unsigned count = 0;
  for (unsigned i = 0; i < fork->successor_count && count < region->capacity; i++)
    region->pending[count++] = &fork->successors[i]->head;

  for (unsigned next = 0; next < count; next++)
    for (struct node *node = region->pending[next]; node; node = node->next) {
      if (search->forward_fuel == 0) return;
      search->forward_fuel--;
      if (site_of(region, node)) break;
      if (is_same(search, node)) {
        visit(search, node);
        if (site_of(region, node)) node->site->is_left = true;
        break;
      }
      if (!is_transparent(search, node)) break;
      if (!node_is_tail(node)) continue;
      const struct flow_block *block = node->block;
      for (unsigned i = 0; i < block->successor_count && count < region->capacity; i++)
        if (block->successors[i]->order > block->order)
          region->pending[count++] = &block->successors[i]->head;
    }
}

/* The nodes between the load and the top of its escort were checked while the escort was chosen.
   The variables do not have their values there, so nothing can be inserted among them. */
static struct node *seed(struct search *search) {
  const struct subject *subject = search->subject;
  struct node *node = subject->node;
  struct site *site = add_site(search, node);
  site->is_same = true;
  site->is_transparent = subject->escort_count == 0 && is_transparent(search, node);
  while (subject->escort_count && node != subject->escort[subject->escort_count - 1]) {
    site->is_sealed = true;
    node = node->previous;
    site = add_site(search, node);
    if (!site) return NULL;
    site->is_transparent = true;
  }
  return node;
}

/* Walks backwards, breadth first so that a limit cuts every path alike. Returns the number of sites
   that belong to the load and its escort. */
static unsigned discover(struct search *search) {
  struct region *region = search->region;
  region->count = region->closeness = 0;
  search->forward_fuel = search->may_repeat ? region->capacity : 0;
  struct node *top = seed(search);
  if (!top) return region->count;
  unsigned seeded = region->count;
  visit_predecessors(search, top);
  for (unsigned next = seeded; next < region->count; next++) {
    const struct site *site = &region->storage[next];
    if (site->is_same ? !site->is_left : !site->is_transparent) continue;
    visit_predecessors(search, site->node);
    if (node_is_tail(site->node) && site->node->block->successor_count > 1)
      look_down(search, site->node->block);
  }
  return seeded;
}

/* Appends the neighbour's site, or else returns true: control crosses the region's border here. */
static bool link(const struct region *region, const struct node *neighbour, struct site **list,
                 unsigned *count) {
  struct site *site = site_of(region, neighbour);
  if (site) list[(*count)++] = site;
  return !site;
}

static struct site **link_site(const struct region *region, struct site *site, struct site **room) {
  const struct node *node = site->node;
  const struct flow_block *block = node->block;
  site->predecessors = room;
  if (node_is_head(node)) {
    site->is_entered = node->effects.is_barrier;
    for (unsigned i = 0; i < block->predecessor_count; i++)
      site->is_entered |=
          link(region, &block->predecessors[i]->tail, room, &site->predecessor_count);
  } else {
    site->is_entered = link(region, node->previous, room, &site->predecessor_count);
  }
  site->successors = room += site->predecessor_count;
  if (node_is_tail(node)) {
    site->is_left = block->leaves_function;
    for (unsigned i = 0; i < block->successor_count; i++)
      site->is_left |= link(region, &block->successors[i]->head, room, &site->successor_count);
  } else {
    site->is_left = link(region, node->next, room, &site->successor_count);
  }
  return room + site->successor_count;
}

/* Within a block, sites were found from the bottom up. */
static int compare_sites(const void *first, const void *second) {
  const struct site *left = *(struct site *const *)first, *right = *(struct site *const *)second;
  if (left->node->block != right->node->block)
    return left->node->block->order < right->node->block->order ? -1 : 1;
  return (left < right) - (left > right);
}

static void mark_vouchers(struct search *search, unsigned seeded) {
  struct region *region = search->region;
  const struct subject *subject = search->subject;
  if (!search->glia->speculates || !region->closeness ||
      !rtl_memory_read_is_quiet(rtl_load_memory(subject->load)))
    return;
  bool is_in_bounds = glia_is_always_in_bounds(search->glia, subject);
  for (unsigned i = seeded; i < region->count; i++) {
    struct site *site = &region->storage[i];
    site->vouches = site->closeness && (is_in_bounds || glia_is_covered_by(subject, site->node));
  }
}

static void seal_against_escort(struct search *search) {
  const struct subject *subject = search->subject;
  if (subject->escort_count == 0 || rtl_can_load(subject->folded)) return;
  struct rtl_effects combined = {0};
  for (unsigned i = 0; i < subject->escort_count; i++)
    combined.clobbers_status |= subject->escort[i]->effects.clobbers_status;
  for (unsigned i = 0; i < search->region->count; i++) {
    struct site *site = &search->region->storage[i];
    if (!node_is_head(site->node)) site->is_sealed |= !can_follow(&combined, site->node->previous);
  }
}

void glia_region_find(struct glia *glia, struct region *region, struct subject *subject) {
  struct search search = {glia, region, subject, .may_repeat = false};
  search.may_repeat = subject->escort_count == 0 && *repeats_of(region, subject->load) > 1;
  unsigned seeded = discover(&search);
  /* One load that stands for several may only pass the stores that each of them could. And what an
     inlined function declares restrict says nothing about the stores of its previous call. */
  if (search.has_mismatch ||
      (search.wraps_around && rtl_memory_has_inlined_restrict(rtl_load_memory(subject->load)))) {
    subject->load = rtl_load_weaken(subject->load);
    subject->folded = rtl_load_weaken(subject->folded);
    seeded = discover(&search);
  }
  mark_vouchers(&search, seeded);
  seal_against_escort(&search);

  struct site **room = region->links;
  for (unsigned i = 0; i < region->count; i++) {
    region->sites[i] = &region->storage[i];
    room = link_site(region, region->sites[i], room);
  }
  qsort(region->sites, region->count, sizeof(struct site *), compare_sites);
}
