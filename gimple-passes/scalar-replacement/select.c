#include "gimple-passes/scalar-replacement/select.h"

enum { MOST_FOR_SWAPS = 24 };

struct search {
  const struct selection *problem;
  bool *chosen;
  struct outcome outcome;
  unsigned *budget;
};

static unsigned excess(const struct selection *problem, struct outcome outcome) {
  unsigned sum = 0;
  for (unsigned r = 0; r < RESOURCES; r++)
    if (outcome.used[r] > problem->capacity[r]) sum += outcome.used[r] - problem->capacity[r];
  return sum;
}

static struct outcome evaluate(const struct search *search) {
  const struct selection *problem = search->problem;
  *search->budget -= *search->budget > 0;
  struct outcome outcome = problem->evaluate(problem->context, search->chosen);
  double *unfit = problem->unfit_cost;
  if (unfit && excess(problem, outcome) && (!*unfit || outcome.cost < *unfit))
    *unfit = outcome.cost;
  return outcome;
}

static struct outcome try_flip(struct search *search, unsigned group) {
  search->chosen[group] ^= true;
  struct outcome outcome = evaluate(search);
  search->chosen[group] ^= true;
  return outcome;
}

/* The 0-1 knapsack, by dynamic programming over the room that is left. */
static void pack(struct arena *arena, const struct outcome *alone, double base, unsigned resource,
                 struct search *search) {
  unsigned count = search->problem->count, sizes = search->problem->capacity[resource] + 1;
  double *profit = ARENA_NEW(arena, double, sizes);
  bool *takes = ARENA_NEW(arena, bool, (size_t)count *sizes);
  for (unsigned group = 0; group < count; group++) {
    unsigned weight = alone[group].used[resource];
    for (unsigned room = sizes; weight && room-- > weight;) {
      double with = profit[room - weight] + base - alone[group].cost;
      takes[group * sizes + room] = with > profit[room];
      if (with > profit[room]) profit[room] = with;
    }
  }
  for (unsigned group = count, room = sizes - 1; group-- > 0;)
    if (takes[group * sizes + room]) {
      search->chosen[group] = true;
      room -= alone[group].used[resource];
    }
}

static double total(struct outcome outcome) {
  double sum = 0;
  for (unsigned r = 0; r < RESOURCES; r++) sum += outcome.used[r];
  return sum;
}

/* Drops the group that loses least for the room it frees, until the rest fit. */
static void shrink_to_fit(struct search *search) {
  const struct selection *problem = search->problem;
  while (excess(problem, search->outcome)) {
    unsigned best = problem->count;
    double least = 0;
    for (unsigned group = 0; group < problem->count; group++) {
      if (!search->chosen[group]) continue;
      struct outcome without = *search->budget ? try_flip(search, group) : search->outcome;
      double freed = (double)excess(problem, search->outcome) - excess(problem, without);
      double loss = (without.cost - search->outcome.cost) / (freed > 0 ? freed : 0.01);
      if (best < problem->count && loss >= least) continue;
      best = group;
      least = loss;
    }
    if (best == problem->count) return;
    search->chosen[best] = false;
    search->outcome = evaluate(search);
  }
}

static bool improves(const struct search *search, struct outcome outcome) {
  return !excess(search->problem, outcome) && outcome.cost < search->outcome.cost - 1e-9;
}

static bool flip_best(struct search *search, bool by_ratio) {
  unsigned best = search->problem->count;
  double most = 0;
  struct outcome reached = search->outcome;
  for (unsigned group = 0; group < search->problem->count && *search->budget; group++) {
    struct outcome outcome = try_flip(search, group);
    double extra = total(outcome) - total(search->outcome),
           gain = search->outcome.cost - outcome.cost;
    if (by_ratio && extra > 1) gain /= extra;
    if (!improves(search, outcome) || gain <= most) continue;
    best = group;
    most = gain;
    reached = outcome;
  }
  if (best == search->problem->count) return false;
  search->chosen[best] ^= true;
  search->outcome = reached;
  return true;
}

static bool swap_first(struct search *search) {
  unsigned count = search->problem->count;
  for (unsigned out = 0; out < count && count <= MOST_FOR_SWAPS; out++) {
    if (!search->chosen[out]) continue;
    search->chosen[out] = false;
    for (unsigned in = 0; in < count && *search->budget; in++) {
      if (in == out || search->chosen[in]) continue;
      struct outcome outcome = try_flip(search, in);
      if (!improves(search, outcome)) continue;
      search->chosen[in] = true;
      search->outcome = outcome;
      return true;
    }
    search->chosen[out] = true;
  }
  return false;
}

bool *select_groups(struct arena *arena, const struct selection *problem) {
  unsigned budget = problem->evaluations;
  struct search best = {problem, ARENA_NEW(arena, bool, problem->count), .budget = &budget};
  best.outcome = evaluate(&best);
  if (problem->independent) {
    struct outcome *alone = ARENA_NEW(arena, struct outcome, problem->count);
    for (unsigned group = 0; group < problem->count; group++) alone[group] = try_flip(&best, group);
    for (unsigned r = 0; r < RESOURCES; r++) pack(arena, alone, best.outcome.cost, r, &best);
    return best.chosen;
  }
  /* Some groups pay only together, so the search also starts from several at once. */
  enum { BY_GAIN, BY_RATIO, FROM_ALL, FROM_SUGGESTION, STARTS };
  for (unsigned start = 0; start < STARTS; start++) {
    budget = problem->evaluations / STARTS;
    struct search search = {problem, ARENA_NEW(arena, bool, problem->count), .budget = &budget};
    if (start == FROM_SUGGESTION && !problem->suggestion) break;
    for (unsigned group = 0; group < problem->count; group++)
      search.chosen[group] =
          start == FROM_ALL || (start == FROM_SUGGESTION && problem->suggestion[group]);
    search.outcome = evaluate(&search);
    shrink_to_fit(&search);
    while (flip_best(&search, start == BY_RATIO) || swap_first(&search)) {
    }
    if (improves(&best, search.outcome)) best = search;
  }
  return best.chosen;
}

bool *select_one(struct arena *arena, const struct selection *problem) {
  unsigned budget = problem->evaluations, best = problem->count;
  struct search search = {problem, ARENA_NEW(arena, bool, problem->count), .budget = &budget};
  for (unsigned group = 0; group < problem->count && budget; group++) {
    struct outcome outcome = try_flip(&search, group);
    if (excess(problem, outcome) || (best < problem->count && outcome.cost >= search.outcome.cost))
      continue;
    best = group;
    search.outcome = outcome;
  }
  if (best < problem->count) search.chosen[best] = true;
  return search.chosen;
}
