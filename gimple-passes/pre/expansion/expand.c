#include "gimple-passes/pre/expansion/expand.h"

#include "gimple-passes/pre/expansion/tuples.h"

struct expander {
  struct arena *arena;
  struct expansion *expansion;
  struct value_table *seen;
  unsigned max_states;
  unsigned capacity;
};

static bool add_state(struct expander *expander, unsigned site, struct partition_dag dag) {
  struct expansion *expansion = expander->expansion;
  if (expansion->state_count == expander->max_states) return false;
  if (expansion->state_count == expander->capacity) {
    expander->capacity = 2 * expander->capacity + expansion->region.site_count;
    struct state *larger = ARENA_NEW(expander->arena, struct state, expander->capacity);
    for (unsigned i = 0; i < expansion->state_count; i++) larger[i] = expansion->states[i];
    expansion->states = larger;
  }
  expansion->states[expansion->state_count++] = (struct state){.site = site, .dag = dag};
  return true;
}

/* The state of SITE with DAG, added if it is new; NO_INDEX if there is no room for it. */
static unsigned reach(struct expander *expander, unsigned site, struct partition_dag dag) {
  unsigned node_count = expander->expansion->region.sites[site].node_count;
  value_number *words = ARENA_NEW(expander->arena, value_number, node_count + 1);
  for (unsigned i = 0; i < node_count; i++) words[i].id = 2 * dag.classes[i] + dag.held[i];
  words[node_count].id = site;
  unsigned fresh = expander->expansion->state_count;
  unsigned state = tuples_intern(expander->seen, words, node_count + 1, fresh);
  return state != fresh || add_state(expander, site, dag) ? state : NO_INDEX;
}

static bool process(struct expander *expander, unsigned index, long *work) {
  struct arena *arena = expander->arena;
  struct state state = expander->expansion->states[index];
  const struct site *sites = expander->expansion->region.sites, *site = &sites[state.site];
  state.reuses = ARENA_NEW(arena, struct source, site->evaluation_count);
  state.transitions = ARENA_NEW(arena, struct transition, site->passage_count);
  const struct source *at_exit = dag_execute(arena, site, state.dag, state.reuses);

  for (unsigned i = 0; i < site->passage_count; i++) {
    const struct passage *passage = &site->passages[i];
    const struct site *to = &sites[passage->site];
    struct transition *transition = &state.transitions[i];
    *work -= 1 + (long)(site->node_count + to->node_count) / 4;
    if (*work < 0) return false;
    transition->handovers = ARENA_NEW(arena, struct source, to->node_count);
    transition->state =
        reach(expander, passage->site,
              dag_follow(arena, site, state.dag, at_exit, passage, to, transition->handovers));
    if (transition->state == NO_INDEX) return false;
  }
  expander->expansion->states[index] = state;
  return true;
}

bool expand(struct arena *arena, const struct region *region, unsigned max_states, long *work,
            struct expansion *expansion) {
  *expansion = (struct expansion){.region = *region};
  struct expander expander = {arena, expansion, value_table_create(arena), max_states, 0};
  for (unsigned i = 0; i < region->site_count; i++)
    if (!region->sites[i].open && !add_state(&expander, i, dag_empty(arena, &region->sites[i])))
      return false;
  for (unsigned i = 0; i < expansion->state_count; i++)
    if (!process(&expander, i, work)) return false;
  return true;
}
