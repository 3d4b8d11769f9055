/* Match-count alignment: where a pattern occurs, no operand serving twice. */
#ifndef REDELIM_ALIGNMENT_H
#define REDELIM_ALIGNMENT_H

#include "gimple-passes/reassociation/affinity.h"

struct occurrence {
  unsigned term;
  struct offset offset;
  bool inverse;
};

struct alignment {
  bool **taken; /* By term and operand. */
  VECTOR(struct occurrence) occurrences;
};

struct alignment *alignment_create(struct arena *arena, const struct regrouping *problem);

/* Returns the match count. The terms must be sorted. */
unsigned align(struct arena *arena, const struct regrouping *problem, const struct pattern *pattern,
               struct alignment *alignment);

/* Takes one more operand, placed as MEMBER says, for every occurrence; or for none. */
bool alignment_extend(const struct regrouping *problem, struct alignment *alignment,
                      struct term_operand member);

#endif
