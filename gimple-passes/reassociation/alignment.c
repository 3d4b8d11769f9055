#include "gimple-passes/reassociation/alignment.h"

#include <string.h>

struct alignment *alignment_create(struct arena *arena, const struct regrouping *problem) {
  struct alignment *alignment = ARENA_NEW(arena, struct alignment, 1);
  alignment->taken = ARENA_NEW(arena, bool *, problem->term_count);
  for (unsigned t = 0; t < problem->term_count; t++)
    alignment->taken[t] = ARENA_NEW(arena, bool, problem->terms[t].count);
  return alignment;
}

/* Sets to TAKE the mark of an operand that plays MEMBER in OCCURRENCE and has the other mark. */
static bool mark(const struct regrouping *problem, struct alignment *alignment,
                 const struct occurrence *occurrence, struct term_operand member, bool take) {
  const struct term *term = &problem->terms[occurrence->term];
  bool *taken = alignment->taken[occurrence->term];
  member.offset = offset_add(member.offset, occurrence->offset);
  member.inverse ^= occurrence->inverse;
  unsigned low = 0, high = term->count;
  while (low < high) {
    unsigned middle = (low + high) / 2;
    if (term_operand_compare(&term->operands[middle], &member) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  for (; low < term->count && !term_operand_compare(&term->operands[low], &member); low++)
    if (taken[low] != take) {
      taken[low] = take;
      return true;
    }
  return false;
}

static bool take_all(const struct regrouping *problem, struct alignment *alignment,
                     const struct occurrence *occurrence, const struct term *members) {
  unsigned done = 0;
  while (done < members->count &&
         mark(problem, alignment, occurrence, members->operands[done], true))
    done++;
  if (done == members->count) return true;
  while (done-- > 0) mark(problem, alignment, occurrence, members->operands[done], false);
  return false;
}

/* Taking the earliest match each time is best where matches overlap in chains, as pairs do. */
unsigned align(struct arena *arena, const struct regrouping *problem, const struct pattern *pattern,
               struct alignment *alignment) {
  alignment->occurrences.count = 0;
  for (unsigned t = 0; t < problem->term_count; t++) {
    const struct term *term = &problem->terms[t];
    memset(alignment->taken[t], 0, term->count * sizeof(bool));
    for (unsigned i = 0; i < term->count; i++) {
      const struct term_operand *first = &term->operands[i];
      if (first->name != pattern->term.operands[0].name ||
          offset_compare(offset_keep(first->offset, ~problem->shift_axes), pattern->fixed))
        continue;
      struct occurrence occurrence = {t, first->offset, first->inverse};
      if (take_all(problem, alignment, &occurrence, &pattern->term))
        VECTOR_PUSH(arena, alignment->occurrences, occurrence);
    }
  }
  return alignment->occurrences.count;
}

bool alignment_extend(const struct regrouping *problem, struct alignment *alignment,
                      struct term_operand member) {
  const struct occurrence *occurrences = alignment->occurrences.items;
  unsigned done = 0, count = alignment->occurrences.count;
  while (done < count && mark(problem, alignment, &occurrences[done], member, true)) done++;
  if (done == count) return true;
  while (done-- > 0) mark(problem, alignment, &occurrences[done], member, false);
  return false;
}
