/* Register pressure moderation against brute force: the optimum for independent groups, and a
   feasible choice near it for groups that overlap. */
/* sources: gimple-passes/scalar-replacement/select.c plugin/support/arena.c */
#include "gimple-passes/scalar-replacement/select.h"

#include "testsuite/unit/check.h"

enum { MOST_GROUPS = 9, PROBLEMS = 600, BASE_COST = 1000 };

/* A group that is kept together with the one it is nested in saves and uses less. */
struct model {
  unsigned count, evaluations;
  struct {
    int saves, saves_nested, outer;
    unsigned uses, uses_nested, resource;
  } groups[MOST_GROUPS];
};

static struct outcome evaluate(void *context, const bool *chosen) {
  struct model *model = context;
  struct outcome outcome = {.cost = BASE_COST};
  model->evaluations++;
  for (unsigned i = 0; i < model->count; i++) {
    if (!chosen[i]) continue;
    bool nested = model->groups[i].outer >= 0 && chosen[model->groups[i].outer];
    outcome.cost -= nested ? model->groups[i].saves_nested : model->groups[i].saves;
    outcome.used[model->groups[i].resource] +=
        nested ? model->groups[i].uses_nested : model->groups[i].uses;
  }
  return outcome;
}

static bool fits(const struct selection *problem, struct outcome outcome) {
  for (unsigned r = 0; r < RESOURCES; r++)
    if (outcome.used[r] > problem->capacity[r]) return false;
  return true;
}

static double best_saving(const struct selection *problem) {
  double least = BASE_COST;
  for (unsigned set = 0; set < 1U << problem->count; set++) {
    bool chosen[MOST_GROUPS];
    for (unsigned i = 0; i < problem->count; i++) chosen[i] = set >> i & 1;
    struct outcome outcome = evaluate(problem->context, chosen);
    if (fits(problem, outcome) && outcome.cost < least) least = outcome.cost;
  }
  return BASE_COST - least;
}

static double saving(const struct selection *problem, const bool *chosen) {
  struct outcome outcome = evaluate(problem->context, chosen);
  CHECK(fits(problem, outcome));
  return BASE_COST - outcome.cost;
}

static struct selection invent(uint64_t *state, struct model *model, bool independent) {
  *model = (struct model){.count = random_below(state, MOST_GROUPS + 1)};
  for (unsigned i = 0; i < model->count; i++) {
    model->groups[i].saves = (int)random_below(state, 40) - 4;
    model->groups[i].saves_nested = model->groups[i].saves / 3 - 1;
    model->groups[i].uses = 1 + random_below(state, 6);
    model->groups[i].uses_nested = 1 + random_below(state, model->groups[i].uses);
    model->groups[i].resource = random_below(state, RESOURCES);
    model->groups[i].outer = independent ? -1 : (int)random_below(state, i + 1) - 1;
  }
  struct selection problem = {model->count, .independent = independent, .evaluations = 10000,
                              .evaluate = evaluate, .context = model};
  for (unsigned r = 0; r < RESOURCES; r++) problem.capacity[r] = random_below(state, 14);
  return problem;
}

static void independent_groups(struct arena *arena, uint64_t state) {
  for (unsigned i = 0; i < PROBLEMS; i++) {
    struct model model;
    struct selection problem = invent(&state, &model, true);
    CHECK_EQUAL(saving(&problem, select_groups(arena, &problem)), best_saving(&problem));
  }
}

static void check_no_flip_improves(const struct selection *problem, bool *chosen) {
  double cost = evaluate(problem->context, chosen).cost;
  for (unsigned i = 0; i < problem->count; i++) {
    chosen[i] ^= true;
    struct outcome other = evaluate(problem->context, chosen);
    CHECK(!fits(problem, other) || other.cost >= cost);
    chosen[i] ^= true;
  }
}

static void overlapping_groups(struct arena *arena, uint64_t state) {
  double all_found = 0, all_best = 0;
  unsigned optimal = 0;
  for (unsigned i = 0; i < PROBLEMS; i++) {
    struct model model;
    struct selection problem = invent(&state, &model, false);
    bool *chosen = select_groups(arena, &problem);
    double found = saving(&problem, chosen), best = best_saving(&problem);
    check_no_flip_improves(&problem, chosen);
    CHECK(found >= 0.7 * best);
    optimal += found == best;
    all_found += found;
    all_best += best;
  }
  CHECK(optimal >= PROBLEMS * 9 / 10);
  CHECK(all_found >= 0.99 * all_best);
}

/* Only dropping groups until the rest fit may go past the budget. */
static void small_budgets(struct arena *arena, uint64_t state) {
  for (unsigned i = 0; i < PROBLEMS; i++) {
    struct model model;
    struct selection problem = invent(&state, &model, false);
    problem.evaluations = i % 30;
    const bool *chosen = select_groups(arena, &problem);
    CHECK(model.evaluations <= problem.evaluations + model.count + 4);
    CHECK(saving(&problem, chosen) >= 0);
  }
}

/* The paper's nested groups take 3 temporaries each, but 5 together. */
static void nested_groups_fit_together(struct arena *arena) {
  struct model model = {2, .groups = {{8, 0, -1, 3, 0, 0}, {6, 3, 0, 3, 2, 0}}};
  struct selection problem = {2, {5}, .evaluations = 100, .evaluate = evaluate, .context = &model};
  const bool *chosen = select_groups(arena, &problem);
  CHECK(chosen[0] && chosen[1]);
  problem.capacity[0] = 4;
  chosen = select_groups(arena, &problem);
  CHECK(chosen[0] && !chosen[1]);
}

static void groups_that_pay_only_together(struct arena *arena) {
  struct model model = {2, .groups = {{-1, 0, -1, 1, 0, 0}, {-1, 9, 0, 1, 1, 0}}};
  struct selection problem = {2, {2}, .evaluations = 100, .evaluate = evaluate, .context = &model};
  CHECK_EQUAL(saving(&problem, select_groups(arena, &problem)), 8);
}

int main(void) {
  struct arena *arena = arena_create();
  independent_groups(arena, 1);
  overlapping_groups(arena, 2);
  small_budgets(arena, 3);
  nested_groups_fit_together(arena);
  groups_that_pay_only_together(arena);
  arena_destroy(arena);
  return 0;
}
