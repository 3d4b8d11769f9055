/* Two states of a block may differ only in an equality that nothing goes on to use. They are found
   as in the minimisation of an automaton: group the states by what their code does, then split the
   groups until the members of each have their successors in the same groups. */
#include "gimple-passes/pre/expansion/expand.h"
#include "gimple-passes/pre/expansion/tuples.h"

static unsigned source_word(struct source source) { return 4 * source.index + source.kind; }

/* Room for the longest description of a state. */
static value_number *allocate_words(struct arena *arena, const struct region *region) {
  unsigned longest = 0;
  for (unsigned i = 0; i < region->site_count; i++) {
    const struct site *site = &region->sites[i];
    unsigned length = 1 + site->node_count + site->evaluation_count + site->passage_count;
    for (unsigned j = 0; j < site->passage_count; j++)
      length += region->sites[site->passages[j].site].node_count;
    if (length > longest) longest = length;
  }
  return ARENA_NEW(arena, value_number, longest);
}

static unsigned describe_code(const struct region *region, const struct state *state,
                              value_number *words) {
  const struct site *site = &region->sites[state->site];
  unsigned length = 0;
  words[length++].id = state->site;
  for (unsigned i = 0; i < site->node_count; i++)
    if (state->dag.held[i]) words[length++].id = 4 * i + SOURCE_HELD;
  for (unsigned i = 0; i < site->evaluation_count; i++)
    words[length++].id = source_word(state->reuses[i]);
  for (unsigned i = 0; i < site->passage_count; i++) {
    const struct site *to = &region->sites[site->passages[i].site];
    for (unsigned j = 0; j < to->node_count; j++)
      if (to->nodes[j].wanted) words[length++].id = source_word(state->transitions[i].handovers[j]);
  }
  return length;
}

static unsigned describe_successors(const struct expansion *expansion, unsigned index,
                                    const unsigned *leaders, value_number *words) {
  const struct state *state = &expansion->states[index];
  unsigned length = 0;
  words[length++].id = leaders[index];
  for (unsigned i = 0; i < expansion->region.sites[state->site].passage_count; i++)
    words[length++].id = leaders[state->transitions[i].state];
  return length;
}

/* For each state, the first one that behaves like it; NULL if *WORK runs out. */
static const unsigned *find_leaders(struct arena *arena, const struct expansion *expansion,
                                    long *work) {
  unsigned count = expansion->state_count;
  value_number *words = allocate_words(arena, &expansion->region);
  unsigned *leaders = ARENA_NEW(arena, unsigned, count);
  struct value_table *groups = value_table_create(arena);
  bool unsettled = false;
  for (unsigned i = 0; i < count; i++) {
    unsigned length = describe_code(&expansion->region, &expansion->states[i], words);
    leaders[i] = tuples_intern(groups, words, length, i);
    unsettled |= leaders[i] != i;
  }
  while (unsettled) {
    *work -= count;
    if (*work < 0) return NULL;
    unsigned *finer = ARENA_NEW(arena, unsigned, count);
    groups = value_table_create(arena);
    unsettled = false;
    for (unsigned i = 0; i < count; i++) {
      finer[i] = tuples_intern(groups, words, describe_successors(expansion, i, leaders, words), i);
      unsettled |= finer[i] != leaders[i];
    }
    leaders = finer;
  }
  return leaders;
}

/* Keeps in the leader's DAG only the equalities that MEMBER has too. */
static void meet(struct arena *arena, const struct site *site, struct partition_dag leader,
                 struct partition_dag member) {
  struct value_table *pairs = value_table_create(arena);
  for (unsigned i = 0; i < site->node_count; i++) {
    value_number both[] = {{leader.classes[i]}, {member.classes[i]}};
    leader.classes[i] = tuples_intern(pairs, both, 2, i);
  }
}

bool merge_states(struct arena *arena, struct expansion *expansion, long *work) {
  const unsigned *leaders = find_leaders(arena, expansion, work);
  if (!leaders) return false;

  const struct region *region = &expansion->region;
  const struct state *old = expansion->states;
  unsigned *next_of_site = ARENA_NEW(arena, unsigned, region->site_count + 1);
  for (unsigned i = 0; i < expansion->state_count; i++)
    if (leaders[i] == i) next_of_site[old[i].site + 1]++;
  for (unsigned i = 0; i < region->site_count; i++) next_of_site[i + 1] += next_of_site[i];
  unsigned count = next_of_site[region->site_count];

  struct state *merged = ARENA_NEW(arena, struct state, count);
  unsigned *position = ARENA_NEW(arena, unsigned, expansion->state_count);
  for (unsigned i = 0; i < expansion->state_count; i++) {
    if (leaders[i] == i) {
      position[i] = next_of_site[old[i].site]++;
      merged[position[i]] = old[i];
    } else {
      position[i] = position[leaders[i]];
      meet(arena, &region->sites[old[i].site], merged[position[i]].dag, old[i].dag);
    }
  }
  for (unsigned i = 0; i < count; i++)
    for (unsigned j = 0; j < region->sites[merged[i].site].passage_count; j++)
      merged[i].transitions[j].state = position[merged[i].transitions[j].state];
  expansion->states = merged;
  expansion->state_count = count;
  return true;
}
