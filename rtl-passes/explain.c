#include "rtl-passes/explain.h"

#include "plugin/gcc/rtl-flow.h"
#include "plugin/gcc/rtl-values.h"
#include "rtl-passes/references.h"

static const char *reference_text(const struct glia *glia, const struct reference *reference) {
  return glia_reference_text(glia->run->arena, reference);
}

static const char *node_text(const struct glia *glia, const struct node *node) {
  struct arena *arena = glia->run->arena;
  const struct flow_block *block = node->block;
  if (node->insn) return arena_format(arena, "insn %u", rtl_insn_id(node->insn));
  if (block->edge)
    return arena_format(arena, "edge %u->%u", rtl_block_index(block->predecessors[0]->block),
                        rtl_block_index(block->successors[0]->block));
  return arena_format(arena, "%s of block %u", node_is_head(node) ? "start" : "end",
                      rtl_block_index(block->block));
}

static void explain_reference(const struct glia *glia, const struct node *node) {
  const struct rtl_array *array = &node->reference->array;
  PASS_DUMP(glia->run, "  %s %s %s", node_text(glia, node),
            node->effects.written_memory ? "writes" : "reads",
            reference_text(glia, node->reference));
  for (unsigned i = 0; i < array->rank; i++)
    PASS_DUMP(glia->run, "%s %lld", i ? "" : ", strides", (long long)array->strides[i]);
  struct prediction prediction = glia_predict(glia, node);
  if (prediction.neighbour)
    PASS_DUMP(glia->run, "; line of %s, then %u lines, %u in its set: %s",
              node_text(glia, prediction.neighbour), prediction.lines, prediction.rivals,
              prediction.stalls       ? "stalls"
              : prediction.is_evicted ? "misses, overlapped"
                                      : "hits");
  PASS_DUMP(glia->run, "\n");
}

void glia_explain_function(const struct glia *glia) {
  if (!gcc_dump_is_open()) return;
  const struct cache *cache = &glia->cache;
  PASS_DUMP(glia->run, "cache: %u ways of %lld bytes, lines of %lld, %u misses overlap\n",
            cache->ways, (long long)cache->span, (long long)cache->line, cache->window);
  PASS_DUMP(glia->run, "array references (offsets in bytes):\n");
  for (unsigned i = 0; i < glia->graph.block_count; i++) {
    const struct flow_block *block = glia->graph.blocks[i];
    unsigned listed = 0;
    for (const struct node *node = &block->head; node; node = node->next) {
      if (!node->reference) continue;
      if (listed++ == 0)
        PASS_DUMP(glia->run, " block %u, run %.3g times a call\n", rtl_block_index(block->block),
                  block->frequency);
      explain_reference(glia, node);
    }
  }
}

static void explain_site(const struct glia *glia, const struct site *site) {
  const struct {
    bool holds;
    const char *name;
  } predicates[] = {
      {site->is_same, "isSame"},
      {site->closeness && !site->is_same, "SameAddr"},
      {site->is_safe && site->is_down_safe, "DownSafe"},
      {site->is_safe && (site->is_available || site->is_vouched_for), "UpSafe"},
      {site->is_earliest, "Earliest"},
      {site->is_delayed, "Delayed"},
      {site->stops && !site->closeness, "!keepOrder"},
      {site->stops && site->closeness, "!keepDimension"},
      {site->is_latest, "Latest"},
      {site->is_latest && !site->inserts, "Isolated"},
      {site->inserts, "Insert"},
      {site->replaces, "Replace"},
  };
  PASS_DUMP(glia->run, "  %s", node_text(glia, site->node));
  if (site->node->reference)
    PASS_DUMP(glia->run, " %s", reference_text(glia, site->node->reference));
  PASS_DUMP(glia->run, ":");
  for (unsigned i = 0; i < COUNT_OF(predicates); i++)
    if (predicates[i].holds) PASS_DUMP(glia->run, " %s", predicates[i].name);
  if (site->closeness == CLOSENESS_SAME_LINE && !site->is_same)
    PASS_DUMP(glia->run, " (same line)");
  else if (site->closeness && !site->is_same && glia->mode == MODE_MDGLIA)
    PASS_DUMP(glia->run, " (nCI %u)", site->closeness - CLOSENESS_SAME_ARRAY);
  PASS_DUMP(glia->run, "\n");
}

void glia_explain_query(const struct glia *glia, const struct region *region,
                        const struct subject *subject) {
  if (!gcc_dump_is_open()) return;
  PASS_DUMP(glia->run, "query for %s, %s", node_text(glia, subject->node),
            rtl_value_text(subject->folded));
  for (unsigned i = subject->escort_count; i-- > 0;)
    PASS_DUMP(glia->run, "%s %u", i + 1 == subject->escort_count ? ", escorted by" : "",
              rtl_insn_id(subject->escort[i]->insn));
  PASS_DUMP(glia->run, ", over %u nodes%s:\n", region->count,
            subject->avoids_crowds ? " that have a register to spare" : "");
  for (unsigned i = 0; i < region->count; i++) {
    const struct site *site = region->sites[i];
    bool is_closest = site->closeness && site->closeness == region->closeness;
    if (site->is_same || site->is_earliest || site->is_latest || is_closest)
      explain_site(glia, site);
  }
}

static const char *loads_text(const struct glia *glia, const struct candidate *candidate,
                              unsigned count) {
  struct arena *arena = glia->run->arena;
  const char *loads = count == 1 ? "the load" : arena_format(arena, "each of %u loads", count);
  const char *name = candidate->reference->array.name;
  return name ? arena_format(arena, "%s from %s", loads, name) : loads;
}

static const char *eviction_text(const struct glia *glia, const struct candidate *candidate) {
  const struct prediction *prediction = &candidate->prediction;
  if (!prediction->is_evicted) return "";
  return arena_format(
      glia->run->arena, "; %u other lines of its cache set were used since the access at line %u",
      prediction->rivals, gcc_location_line(rtl_insn_location(prediction->neighbour->insn)));
}

static const char *outcome_text(const struct motion *motion) {
  switch (motion->closeness) {
  case 0: return "is not repeated: its value stays in a register";
  case CLOSENESS_SAME_ARRAY: return "now follows the earlier access to its array";
  case CLOSENESS_SAME_LINE: return "now follows the earlier access to its cache line";
  default: return "now follows the earlier access to its row";
  }
}

void glia_explain_outcome(const struct glia *glia, const struct candidate *candidate) {
  const struct motion *motion = &candidate->motion;
  const char *cause = !motion->closeness        ? "redundancy"
                      : motion->keeps_dimension ? "keep-dimension"
                                                : "keep-order";
  if (motion->refusal)
    PASS_DUMP(glia->run, "kept %s: %s\n", reference_text(glia, candidate->reference),
              motion->refusal);
  else if (motion->replaced)
    PASS_DUMP(glia->run, "moved %s for %s%s: %u inserted, %u replaced, %u consumers follow\n",
              reference_text(glia, candidate->reference), cause,
              motion->is_speculative ? ", speculatively" : "", motion->inserted, motion->replaced,
              motion->consumers);
}

static const char *refusal_of(const struct candidate *candidate, const char *veto) {
  return has_moved(candidate) ? veto : candidate->motion.refusal;
}

/* Loads that come from one macro or expression would repeat the same remark. */
static bool read_alike(const struct candidate *first, const struct candidate *second,
                       const char *veto) {
  return gcc_location_line(rtl_insn_location(first->node->insn)) ==
             gcc_location_line(rtl_insn_location(second->node->insn)) &&
         first->reference->array.name == second->reference->array.name &&
         has_moved(first) == has_moved(second) &&
         refusal_of(first, veto) == refusal_of(second, veto) &&
         (first->motion.refusal || first->motion.closeness == second->motion.closeness);
}

static void remark(const struct glia *glia, const struct candidate *candidate, unsigned count,
                   const char *veto) {
  gcc_location location = rtl_insn_location(candidate->node->insn);
  const char *refusal = refusal_of(candidate, veto);
  if (refusal)
    PASS_MISSED(glia->run, location, "%s stays where it is because %s%s",
                loads_text(glia, candidate, count), refusal, eviction_text(glia, candidate));
  else if (has_moved(candidate))
    PASS_REMARK(glia->run, location, "%s %s%s", loads_text(glia, candidate, count),
                outcome_text(&candidate->motion), eviction_text(glia, candidate));
}

void glia_explain_decision(const struct glia *glia, struct candidates candidates, unsigned shared,
                           const char *veto) {
  unsigned aggregated = 0, redundant = 0, refused = 0, alike = 0;
  FOR_EACH (candidate, candidates) {
    aggregated += has_moved(candidate) && candidate->motion.closeness;
    redundant += has_moved(candidate) && !candidate->motion.closeness;
    refused += candidate->motion.refusal != NULL;
    alike++;
    const struct candidate *next = candidate + 1;
    if (next < candidates.items + candidates.count && read_alike(candidate, next, veto)) continue;
    remark(glia, next - alike, alike, veto);
    alike = 0;
  }
  if (shared && !veto && candidates.count)
    PASS_REMARK(glia->run, rtl_insn_location(candidates.items[0].node->insn),
                "%u accesses now share the pointer to another row, which frees registers", shared);
  PASS_DUMP(glia->run, "%u loads asked about: %u aggregated, %u redundant, %u refused\n",
            candidates.count, aggregated, redundant, refused);
  if (veto) PASS_DUMP(glia->run, "left as it was: %s\n", veto);
}
