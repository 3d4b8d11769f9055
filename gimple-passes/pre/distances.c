#include "gimple-passes/pre/distances.h"

#include <stdlib.h>

#include "gimple-passes/pre/occurrences.h"
#include "plugin/gcc/ssa.h"

enum { DEEPEST = 6, FURTHEST = 1 << 30 };

/* A term with its distance along the loop taken out: a[i + 2] / b is a[i] / b, at 2. Two with one
   hash are taken to be the same. */
struct pattern {
  uint64_t hash;
  bool moves;
  int64_t iteration;
};

static uint64_t mix(uint64_t hash, uint64_t part) {
  hash = (hash ^ part) * 0x9e3779b97f4a7c15U;
  return hash ^ hash >> 29;
}

static struct pattern fixed(const struct term *term) {
  return (struct pattern){.hash = mix(0, term->number.id)};
}

/* BASE + OFFSET, where BASE grows by STEP in each iteration. */
static struct pattern stepping(const struct term *base, int64_t offset, int64_t step) {
  if (!step || offset <= -FURTHEST || offset >= FURTHEST || step <= -FURTHEST || step >= FURTHEST)
    return (struct pattern){.hash = mix(fixed(base).hash, (uint64_t)offset)};
  int64_t rest = (offset % step + llabs(step)) % step;
  return (struct pattern){mix(fixed(base).hash, (uint64_t)rest), true, (offset - rest) / step};
}

/* TERM in the next iteration of the loop whose phis it has; NULL if that is not known. */
static struct term *next_of(struct terms *terms, struct term *term) {
  bool steps = false;
  for (unsigned i = 0; term->phi_home && i < gcc_block_pred_count(term->phi_home); i++) {
    gcc_edge link = gcc_block_pred(term->phi_home, i);
    if (flow_retreats(terms->flow, link)) return terms_translate(terms, term, link, &steps);
  }
  return NULL;
}

/* TERM less the constant that it adds, which goes to *OFFSET. */
static struct term *without_offset(struct term *term, int64_t *offset) {
  *offset = 0;
  if (term->kind == TERM_ADDRESS) {
    *offset = term->linear->offset;
    return term->row;
  }
  if (term->kind == TERM_OPERATION && gcc_operation_opcode(term->model->operation) == GCC_OP_ADD)
    for (unsigned i = 0; i < 2; i++)
      if (term->operands[i]->kind == TERM_LEAF &&
          gcc_value_integer(term->operands[i]->leaf, offset))
        return term->operands[1 - i];
  return term;
}

static struct pattern pattern_of(struct terms *terms, struct term *term, unsigned depth) {
  if (term->kind == TERM_LEAF && gcc_value_is_name(term->leaf)) {
    struct term *address = terms_facts(terms, term->leaf)->computes;
    if (address && address->kind == TERM_ADDRESS) term = address;
  }
  int64_t offset = 0, step = 0;
  struct term *base = without_offset(term, &offset);
  struct term *next = base->kind == TERM_OPERATION ? NULL : next_of(terms, base);
  if (next && without_offset(next, &step) == base) return stepping(base, offset, step);
  if (term->kind != TERM_OPERATION || !depth) return fixed(term);

  struct pattern whole = {.hash = gcc_operation_id(term->model->operation)};
  for (unsigned i = 0; i < term->model->count; i++) {
    struct pattern part = pattern_of(terms, term->operands[i], depth - 1);
    if (part.moves && !whole.moves) whole = (struct pattern){whole.hash, true, part.iteration};
    whole.hash = mix(whole.hash, part.hash);
    if (part.moves) whole.hash = mix(whole.hash, (uint64_t)(part.iteration - whole.iteration));
  }
  return whole;
}

static bool counts(struct terms *terms, struct term *term, unsigned least_cost) {
  if (term->kind != TERM_OPERATION) return term->kind == TERM_ADDRESS && !least_cost;
  return terms_cost(term) >= least_cost && !induction_is_index(terms, term);
}

static int by_hash_and_iteration(const void *left, const void *right) {
  const struct pattern *a = left, *b = right;
  if (a->hash != b->hash) return a->hash < b->hash ? -1 : 1;
  return (a->iteration > b->iteration) - (a->iteration < b->iteration);
}

bool value_repeats_beyond(struct arena *arena, unsigned laps, unsigned least_cost) {
  struct flow flow = {0};
  flow_analyze(&flow, arena);
  if (!flow.has_cycle) return false;
  struct terms terms = {0};
  struct occurrences occurrences = {0};
  terms_begin(&terms, &flow);
  occurrences_collect(&occurrences, &terms);

  VECTOR(struct pattern) found = {0};
  FOR_EACH (site, occurrences.sites) {
    struct term *term = terms_facts(&terms, site->result)->computes;
    if (!flow_place(&flow, site->block)->cycle || gcc_block_is_in_fallback(site->block) ||
        !counts(&terms, term, least_cost))
      continue;
    struct pattern pattern = pattern_of(&terms, term, DEEPEST);
    if (pattern.moves) VECTOR_PUSH(arena, found, pattern);
  }
  if (found.count < 2) return false;
  qsort(found.items, found.count, sizeof(struct pattern), by_hash_and_iteration);
  for (unsigned i = 1; i < found.count; i++)
    if (found.items[i].hash == found.items[i - 1].hash &&
        found.items[i].iteration - found.items[i - 1].iteration > laps)
      return true;
  return false;
}
