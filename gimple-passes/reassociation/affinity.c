#include "gimple-passes/reassociation/affinity.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static int order(long a, long b) { return (a > b) - (a < b); }

int term_operand_compare(const struct term_operand *a, const struct term_operand *b) {
  if (a->name != b->name) return order(a->name, b->name);
  int places = offset_compare(a->offset, b->offset);
  return places ? places : order(a->inverse, b->inverse);
}

static int by_operand(const void *a, const void *b) { return term_operand_compare(a, b); }

void term_sort(struct term *term) {
  if (term->count) qsort(term->operands, term->count, sizeof(struct term_operand), by_operand);
}

static int by_ends(const void *first, const void *second) {
  const struct affinity_edge *a = first, *b = second;
  int result = term_operand_compare(&a->ends[0], &b->ends[0]);
  if (!result) result = term_operand_compare(&a->ends[1], &b->ends[1]);
  return result ? result : offset_compare(a->fixed, b->fixed);
}

static int by_weight(const void *first, const void *second) {
  const struct affinity_edge *a = first, *b = second;
  return a->bound != b->bound ? order(b->bound, a->bound) : by_ends(a, b);
}

static struct affinity_edge join(const struct term_operand *a, const struct term_operand *b,
                                 unsigned shift_axes) {
  return (struct affinity_edge){
      .ends = {{.name = a->name},
               {b->name, offset_subtract(b->offset, a->offset), a->inverse != b->inverse}},
      .fixed = offset_keep(a->offset, ~shift_axes),
      .bound = 1};
}

static unsigned hash_edge(const struct affinity_edge *edge) {
  uint64_t hash =
      (uint64_t)edge->ends[0].name << 20 ^ (2 * edge->ends[1].name + edge->ends[1].inverse);
  for (unsigned axis = 0; axis < AXES; axis++)
    hash = (hash * 257 + (unsigned)edge->ends[1].offset.along[axis]) * 257 +
           (unsigned)edge->fixed.along[axis];
  return (unsigned)(hash * 0x9e3779b97f4a7c15U >> 32);
}

/* Empties the graph, and makes room in its index for every pair of operands. */
static void reset(struct arena *arena, const struct regrouping *problem,
                  struct affinity_graph *graph) {
  size_t pairs = 0;
  for (unsigned t = 0; t < problem->term_count; t++)
    pairs += (size_t)problem->terms[t].count * problem->terms[t].count / 2;
  graph->edges.count = 0;
  if (graph->slot_count > pairs + pairs / 4) {
    memset(graph->slots, 0, graph->slot_count * sizeof *graph->slots);
    return;
  }
  for (graph->slot_count = 1; graph->slot_count <= pairs + pairs / 4;) graph->slot_count *= 2;
  graph->slots = ARENA_NEW(arena, unsigned, graph->slot_count);
}

static void count_edge(struct arena *arena, struct affinity_graph *graph,
                       struct affinity_edge edge) {
  for (unsigned index = hash_edge(&edge);; index++) {
    unsigned *slot = &graph->slots[index & (graph->slot_count - 1)];
    if (!*slot) {
      VECTOR_PUSH(arena, graph->edges, edge);
      *slot = graph->edges.count;
      return;
    }
    if (by_ends(&graph->edges.items[*slot - 1], &edge) == 0) {
      graph->edges.items[*slot - 1].bound++;
      return;
    }
  }
}

void affinity_build(struct arena *arena, const struct regrouping *problem, const unsigned *kinds,
                    struct affinity_graph *graph) {
  reset(arena, problem, graph);
  for (unsigned t = 0; t < problem->term_count; t++) {
    const struct term_operand *operands = problem->terms[t].operands;
    for (unsigned i = 0; i < problem->terms[t].count; i++)
      for (unsigned j = i + 1; j < problem->terms[t].count; j++)
        if (kinds[operands[i].name] == kinds[operands[j].name])
          count_edge(arena, graph, join(&operands[i], &operands[j], problem->shift_axes));
  }
  unsigned kept = 0;
  FOR_EACH (edge, graph->edges)
    if (edge->bound > 1) graph->edges.items[kept++] = *edge;
  graph->edges.count = kept;
  if (kept) qsort(graph->edges.items, kept, sizeof(struct affinity_edge), by_weight);
}
