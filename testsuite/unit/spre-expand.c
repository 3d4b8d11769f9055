/* The flow functions, expansion, merging and frequencies, on regions built without GCC. */
/* sources: gimple-passes/pre/expansion/partition-dag.c gimple-passes/pre/expansion/expand.c
   gimple-passes/pre/expansion/merge.c gimple-passes/pre/expansion/frequencies.c
   gimple-passes/value-numbering/table.c plugin/support/arena.c */
#include "gimple-passes/pre/expansion/expand.h"
#include "testsuite/unit/check.h"

enum { PLENTY = 100000, F = 1 };

static const struct node variable = {.immediate = true};

static struct node apply_f(unsigned operand, bool wanted) {
  return (struct node){.label = F, .arity = 1, .operands = {operand}, .wanted = wanted};
}

static bool is_near(double number, double expected) {
  return number > expected - 0.01 && number < expected + 0.01;
}

/* c = phi(a): then f(c), which has no image, joins f(a) by congruence, and b stays apart. */
static void test_congruence(struct arena *arena) {
  struct node before[] = {variable, variable};
  struct node after[] = {variable,          variable,          variable,
                         apply_f(0, false), apply_f(1, false), apply_f(2, false)};
  unsigned images[] = {0, 1, 0, NO_INDEX, NO_INDEX, NO_INDEX};
  struct evaluation evaluations[] = {{3, true}, {4, true}, {5, true}};
  struct site from = {.nodes = before, .node_count = 2};
  struct site to = {
      .nodes = after, .node_count = 6, .evaluations = evaluations, .evaluation_count = 3};
  struct source handovers[6], reuses[3];

  struct partition_dag dag = dag_empty(arena, &from);
  dag = dag_follow(arena, &from, dag, dag_execute(arena, &from, dag, NULL),
                   &(struct passage){.images = images}, &to, handovers);
  static const unsigned expected[] = {0, 1, 0, 3, 4, 3};
  for (unsigned i = 0; i < 6; i++) CHECK_EQUAL(dag.classes[i], expected[i]);
  dag_execute(arena, &to, dag, reuses);
  CHECK_EQUAL(reuses[0].kind, SOURCE_NONE);
  CHECK_EQUAL(reuses[1].kind, SOURCE_NONE);
  CHECK_EQUAL(reuses[2].kind, SOURCE_EVALUATION);
  CHECK_EQUAL(reuses[2].index, 0);
}

/* A loop of ten iterations, half of which evaluate f(x). */
static void test_first_use(struct arena *arena) {
  enum { ENTRY, HEADER, USE, LATCH };
  struct node nodes[] = {variable, apply_f(0, true)};
  unsigned same[] = {0, 1};
  struct evaluation use = {1, true};
  struct passage passages[] = {{HEADER, 1, same},
                               {USE, 0.5, same},
                               {LATCH, 0.5, same},
                               {LATCH, 1, same},
                               {HEADER, 0.9, same}};
  struct site sites[] = {[ENTRY] = {false, 1, nodes, 2, NULL, 0, &passages[0], 1},
                         [HEADER] = {true, 10, nodes, 2, NULL, 0, &passages[1], 2},
                         [USE] = {true, 5, nodes, 2, &use, 1, &passages[3], 1},
                         [LATCH] = {true, 10, nodes, 2, NULL, 0, &passages[4], 1}};
  struct region region = {sites, COUNT_OF(sites)};
  struct expansion expansion;
  long work = 3;
  CHECK(!expand(arena, &region, PLENTY, &work, &expansion));
  work = PLENTY;
  CHECK(!expand(arena, &region, 6, &work, &expansion));
  CHECK(expand(arena, &region, 7, &work, &expansion));
  CHECK(merge_states(arena, &expansion, &work));
  CHECK_EQUAL(expansion.state_count, 7);

  share_frequencies(arena, &expansion);
  const double computed = 0.5 / (1 - 0.5 * 0.9);
  for (unsigned i = 0; i < expansion.state_count; i++) {
    const struct state *state = &expansion.states[i];
    if (state->site == USE)
      CHECK(is_near(state->frequency,
                    state->reuses[0].kind == SOURCE_HELD ? 5 - computed : computed));
  }
}

/* One way into a join makes c equal a. That is worth a copy of the join, and of the block after it,
   only if this evaluates both f(a) and f(c). */
static unsigned count_states_after_join(struct arena *arena, unsigned evaluation_count) {
  enum { LEFT, RIGHT, JOIN, LAST };
  struct node nodes[] = {variable, variable, apply_f(0, false), apply_f(1, false)};
  unsigned same[] = {0, 1, 2, 3}, equated[] = {0, 0, 2, 2};
  struct evaluation evaluations[] = {{2, true}, {3, true}};
  struct passage passages[] = {{JOIN, 1, same}, {JOIN, 1, equated}, {LAST, 1, same}};
  struct site sites[] = {[LEFT] = {false, 1, nodes, 4, NULL, 0, &passages[0], 1},
                         [RIGHT] = {false, 1, nodes, 4, NULL, 0, &passages[1], 1},
                         [JOIN] = {true, 2, nodes, 4, NULL, 0, &passages[2], 1},
                         [LAST] = {true, 2, nodes, 4, evaluations, evaluation_count, NULL, 0}};
  struct expansion expansion;
  long work = PLENTY;
  CHECK(expand(arena, &(struct region){sites, COUNT_OF(sites)}, PLENTY, &work, &expansion));
  CHECK_EQUAL(expansion.state_count, 6);
  CHECK(merge_states(arena, &expansion, &work));
  return expansion.state_count;
}

int main(void) {
  struct arena *arena = arena_create();
  test_congruence(arena);
  test_first_use(arena);
  CHECK_EQUAL(count_states_after_join(arena, 2), 6);
  CHECK_EQUAL(count_states_after_join(arena, 1), 4);
  arena_destroy(arena);
  return 0;
}
