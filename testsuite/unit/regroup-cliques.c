/* Cliques and alignment: the examples of the paper's section 4, and random terms, which must come
   back when their cliques are expanded. */
/* sources: gimple-passes/reassociation/cliques.c gimple-passes/reassociation/affinity.c
            gimple-passes/reassociation/alignment.c plugin/support/arena.c */
#include "gimple-passes/reassociation/regroup.h"

#include <ctype.h>
#include <string.h>

#include "testsuite/unit/check.h"

enum { NAMES = 26, PLACES = 16, MOST_TERMS = 5 };
enum { COLUMNS = 1U << AXIS_COLUMN, ROWS = 1U << AXIS_ROW };

/* How often each name stands at each row and column, with each sign. */
struct census {
  unsigned short counts[NAMES][PLACES][PLACES][2];
};

/* A letter is a name, subtracted if in lower case; a digit after it is its column. */
static struct term parse(struct arena *arena, const char *text) {
  struct term term = {ARENA_NEW(arena, struct term_operand, strlen(text)), 0};
  for (; *text; text++)
    if (isdigit(*text))
      term.operands[term.count - 1].offset.along[AXIS_COLUMN] = *text - '0';
    else
      term.operands[term.count++] =
          (struct term_operand){(unsigned)(toupper(*text) - 'A'), .inverse = islower(*text)};
  return term;
}

static void expand(const struct regrouping *problem, struct term term, struct term_operand at,
                   struct census *census) {
  for (unsigned i = 0; i < term.count; i++) {
    struct term_operand operand = term.operands[i];
    operand.offset = offset_add(operand.offset, at.offset);
    operand.inverse ^= at.inverse;
    CHECK(operand.name < at.name);
    const int *along = operand.offset.along;
    if (operand.name < NAMES)
      census->counts[operand.name][along[AXIS_ROW]][along[AXIS_COLUMN]][operand.inverse]++;
    else
      expand(problem, problem->cliques.items[operand.name - NAMES].term, operand, census);
  }
}

static struct census census_of(const struct regrouping *problem, struct term term) {
  struct census census = {0};
  expand(problem, term, (struct term_operand){.name = NAMES + problem->cliques.count}, &census);
  return census;
}

static unsigned operations(const struct regrouping *problem) {
  unsigned count = 0;
  for (unsigned t = 0; t < problem->term_count; t++) count += problem->terms[t].count - 1;
  FOR_EACH (clique, problem->cliques) count += clique->term.count - 1;
  return count;
}

static void regroup_and_verify(struct arena *arena, struct regrouping *problem) {
  static struct census before[MOST_TERMS];
  unsigned expected = operations(problem);
  for (unsigned t = 0; t < problem->term_count; t++)
    before[t] = census_of(problem, problem->terms[t]);
  regroup(arena, problem);
  for (unsigned t = 0; t < problem->term_count; t++) {
    struct census after = census_of(problem, problem->terms[t]);
    CHECK(!memcmp(&before[t], &after, sizeof after));
  }
  FOR_EACH (clique, problem->cliques) {
    const struct term_operand *first = clique->term.operands;
    CHECK(clique->affinity >= 2 && clique->term.count >= 2);
    CHECK(!first->inverse && !offset_compare(first->offset, (struct offset){0}));
    expected -= (clique->affinity - 1) * (clique->term.count - 1);
  }
  CHECK_EQUAL(operations(problem), expected);
}

/* TEXTS ends with a null pointer. */
static struct regrouping solve(struct arena *arena, unsigned shift_axes, const unsigned *kinds,
                               const char *const *texts) {
  struct regrouping problem = {ARENA_NEW(arena, struct term, MOST_TERMS), .kinds = kinds,
                               .name_count = NAMES, .shift_axes = shift_axes};
  for (; *texts; texts++) problem.terms[problem.term_count++] = parse(arena, *texts);
  regroup_and_verify(arena, &problem);
  return problem;
}

#define SOLVE(shift_axes, kinds, ...)                                                              \
  solve(arena, shift_axes, kinds, (const char *const[]){__VA_ARGS__, NULL})

/* Of the clique that expands to TEXT when its first operand is at COLUMN; 0 if there is none. */
static unsigned affinity_of(struct arena *arena, const struct regrouping *problem, const char *text,
                            int column) {
  struct census wanted = census_of(problem, parse(arena, text));
  for (unsigned k = 0; k < problem->cliques.count; k++) {
    struct term_operand use = {NAMES + k, {{column, 0}}, false};
    struct census found = census_of(problem, (struct term){&use, 1});
    if (!memcmp(&wanted, &found, sizeof found)) return problem->cliques.items[k].affinity;
  }
  return 0;
}

static void diabolic(struct arena *arena) {
  struct regrouping problem = SOLVE(0, NULL, "ACIHBH", "ABIDCEFGACIB", "FDEGDEFG");
  CHECK_EQUAL(problem.cliques.count, 2);
  CHECK_EQUAL(affinity_of(arena, &problem, "ABCI", 0), 3);
  CHECK_EQUAL(affinity_of(arena, &problem, "DEFG", 0), 3);
  CHECK_EQUAL(operations(&problem), 11);

  problem = SOLVE(0, NULL, "RSTSR");
  CHECK_EQUAL(affinity_of(arena, &problem, "RS", 0), 2);
}

static void alignment(struct arena *arena) {
  struct regrouping problem = SOLVE(COLUMNS, NULL, "A1A3B0B3B2");
  CHECK_EQUAL(problem.cliques.count, 1);
  /* A(I+1) * B(I+0), as in the paper, or A(I+1) * A(I+3), which matches as often. */
  CHECK_EQUAL(affinity_of(arena, &problem, "A1B0", 1) + affinity_of(arena, &problem, "A1A3", 1), 2);
  CHECK_EQUAL(SOLVE(0, NULL, "A1A3B0B3B2").cliques.count, 0);
  CHECK_EQUAL(SOLVE(ROWS, NULL, "A1A3B0B3B2").cliques.count, 0);
  CHECK_EQUAL(SOLVE(COLUMNS, NULL, "A0B0", "A1B2").cliques.count, 0);

  problem = SOLVE(COLUMNS, NULL, "A0A1A2A3A4A5A6A7");
  CHECK_EQUAL(operations(&problem), 3);
}

static void nested_cliques(struct arena *arena) {
  struct regrouping problem = SOLVE(0, NULL, "ABCDX", "DCBAY", "BZA");
  CHECK_EQUAL(affinity_of(arena, &problem, "AB", 0), 3);
  CHECK_EQUAL(affinity_of(arena, &problem, "ABCD", 0), 2);
  CHECK_EQUAL(operations(&problem), 6);
}

static void signs_and_kinds(struct arena *arena) {
  struct regrouping problem = SOLVE(0, NULL, "AbX", "aBY");
  CHECK_EQUAL(affinity_of(arena, &problem, "Ab", 0), 2);
  CHECK_EQUAL(SOLVE(0, NULL, "AbX", "ABY").cliques.count, 0);

  static const unsigned kinds[NAMES] = {1, 1};
  problem = SOLVE(0, kinds, "ABCD", "ABCD");
  CHECK_EQUAL(problem.cliques.count, 2);
  CHECK_EQUAL(affinity_of(arena, &problem, "AB", 0), 2);
  CHECK_EQUAL(affinity_of(arena, &problem, "CD", 0), 2);
}

static unsigned random_terms(struct arena *arena, uint64_t *state, unsigned least, unsigned most) {
  static const unsigned kinds[NAMES] = {0, 1, 0, 1};
  struct regrouping problem = {ARENA_NEW(arena, struct term, MOST_TERMS), .name_count = NAMES};
  problem.term_count = 1 + random_below(state, MOST_TERMS);
  problem.kinds = random_below(state, 2) ? kinds : NULL;
  problem.shift_axes = random_below(state, 1U << AXES);
  unsigned names = 1 + random_below(state, 5), places = 1 + random_below(state, 4);
  for (struct term *term = problem.terms; term < problem.terms + problem.term_count; term++) {
    term->count = least + random_below(state, most - least + 1);
    term->operands = ARENA_NEW(arena, struct term_operand, term->count);
    for (unsigned i = 0; i < term->count; i++) {
      term->operands[i].name = random_below(state, names);
      term->operands[i].inverse = !random_below(state, 4);
      for (unsigned axis = 0; axis < AXES; axis++)
        term->operands[i].offset.along[axis] = (int)random_below(state, places);
    }
  }
  regroup_and_verify(arena, &problem);
  return problem.cliques.count;
}

int main(void) {
  struct arena *arena = arena_create();
  diabolic(arena);
  alignment(arena);
  nested_cliques(arena);
  signs_and_kinds(arena);
  uint64_t state = 1;
  unsigned cliques = 0;
  for (unsigned i = 0; i < 600; i++) cliques += random_terms(arena, &state, 1, 16);
  CHECK(cliques > 1000);
  /* So long that the search stops early. */
  random_terms(arena, &state, 300, 350);
  arena_destroy(arena);
  return 0;
}
