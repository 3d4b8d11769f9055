#include "gimple-passes/reassociation/affinity.h"

#include <stdlib.h>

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

void affinity_build(struct arena *arena, const struct regrouping *problem, const unsigned *kinds,
                    struct affinity_graph *graph) {
  graph->edges.count = 0;
  for (unsigned t = 0; t < problem->term_count; t++) {
    const struct term_operand *operands = problem->terms[t].operands;
    for (unsigned i = 0; i < problem->terms[t].count; i++)
      for (unsigned j = i + 1; j < problem->terms[t].count; j++)
        if (kinds[operands[i].name] == kinds[operands[j].name])
          VECTOR_PUSH(arena, graph->edges, join(&operands[i], &operands[j], problem->shift_axes));
  }
  struct affinity_edge *edges = graph->edges.items;
  unsigned pairs = graph->edges.count, kept = 0;
  if (!pairs) return;
  qsort(edges, pairs, sizeof(struct affinity_edge), by_ends);
  for (unsigned first = 0, end = 0; first < pairs; first = end) {
    while (end < pairs && !by_ends(&edges[first], &edges[end])) end++;
    if (end - first < 2) continue;
    edges[kept] = edges[first];
    edges[kept++].bound = end - first;
  }
  graph->edges.count = kept;
  qsort(edges, kept, sizeof(struct affinity_edge), by_weight);
}
