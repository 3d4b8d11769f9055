/* The greedy search for cliques; regroup.h describes it. */
#include "gimple-passes/reassociation/regroup.h"

#include <stdlib.h>

#include "gimple-passes/reassociation/alignment.h"

enum {
  MAX_SEEDS = 48,     /* Edges aligned in one round. */
  MAX_PAIRS = 400000, /* Pairs of operands looked at in all rounds. */
};

struct search {
  struct arena *arena;
  struct regrouping *problem;
  unsigned *kinds;
  struct affinity_graph graph;
  struct alignment *alignment;
};

static struct pattern edge_pattern(struct affinity_edge *edge) {
  return (struct pattern){{edge->ends, 2}, edge->fixed};
}

static int span(const struct search *search, const struct affinity_edge *edge) {
  return abs(edge->ends[1].offset.along[search->problem->close_axis]);
}

static struct affinity_edge *heaviest_edge(struct search *search) {
  struct affinity_edge *best = NULL;
  unsigned most = 2, tried = 0;
  FOR_EACH (edge, search->graph.edges) {
    if (edge->bound < most || tried == MAX_SEEDS) break;
    if (best && edge->bound == most && span(search, edge) >= span(search, best)) continue;
    tried++;
    struct pattern pattern = edge_pattern(edge);
    unsigned matches = align(search->arena, search->problem, &pattern, search->alignment);
    if (matches < most) continue;
    if (best && matches == most && span(search, edge) >= span(search, best)) continue;
    best = edge;
    most = matches;
  }
  return best;
}

/* Adds every operand that all the edge's occurrences have in the same place. */
static struct clique grow(struct search *search, struct affinity_edge *edge) {
  struct pattern seed = edge_pattern(edge);
  struct clique clique = {.affinity =
                              align(search->arena, search->problem, &seed, search->alignment)};
  const struct occurrence *first = search->alignment->occurrences.items;
  const struct term *term = &search->problem->terms[first->term];
  struct term_operand *members = ARENA_NEW(search->arena, struct term_operand, term->count);
  unsigned count = 0;
  members[count++] = edge->ends[0];
  members[count++] = edge->ends[1];
  for (unsigned i = 0; i < term->count; i++) {
    struct term_operand member = term->operands[i];
    if (search->kinds[member.name] != search->kinds[members[0].name]) continue;
    member.offset = offset_subtract(member.offset, first->offset);
    member.inverse ^= first->inverse;
    if (alignment_extend(search->problem, search->alignment, member)) members[count++] = member;
  }
  clique.term = (struct term){members, count};
  return clique;
}

static void substitute(struct search *search, unsigned name) {
  struct regrouping *problem = search->problem;
  for (unsigned t = 0; t < problem->term_count; t++) {
    struct term *term = &problem->terms[t];
    unsigned kept = 0;
    for (unsigned i = 0; i < term->count; i++)
      if (!search->alignment->taken[t][i]) term->operands[kept++] = term->operands[i];
    term->count = kept;
  }
  FOR_EACH (occurrence, search->alignment->occurrences) {
    struct term *term = &problem->terms[occurrence->term];
    term->operands[term->count++] =
        (struct term_operand){name, occurrence->offset, occurrence->inverse};
  }
}

void regroup(struct arena *arena, struct regrouping *problem) {
  struct search search = {arena, problem, .alignment = alignment_create(arena, problem)};
  size_t names = problem->name_count;
  for (unsigned t = 0; t < problem->term_count; t++) names += problem->terms[t].count;
  search.kinds = ARENA_NEW(arena, unsigned, names);
  for (unsigned name = 0; problem->kinds && name < problem->name_count; name++)
    search.kinds[name] = problem->kinds[name];

  for (size_t pairs = 0;;) {
    for (unsigned t = 0; t < problem->term_count; t++) {
      term_sort(&problem->terms[t]);
      pairs += (size_t)problem->terms[t].count * problem->terms[t].count / 2 + 1;
    }
    problem->is_cut_short = pairs > MAX_PAIRS;
    if (problem->is_cut_short) return;
    affinity_build(arena, problem, search.kinds, &search.graph);
    struct affinity_edge *edge = heaviest_edge(&search);
    if (!edge) return;
    unsigned name = problem->name_count + problem->cliques.count;
    struct clique clique = grow(&search, edge);
    search.kinds[name] = search.kinds[clique.term.operands[0].name];
    VECTOR_PUSH(arena, problem->cliques, clique);
    substitute(&search, name);
  }
}
