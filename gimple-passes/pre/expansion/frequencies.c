/* The copies of a block branch as the block did, so the states form a Markov chain. It is solved
   by sweeps. Scaling each site's states to the site's known frequency keeps the totals exact, and
   spares the many sweeps that a long-running loop would need to build up its count. */
#include "gimple-passes/pre/expansion/expand.h"

enum { MAX_SWEEPS = 200 };
static const double TOLERANCE = 1e-5;

/* Updates the states FIRST to END, all of one site. Returns whether any of them moved. */
static bool update_site(struct expansion *expansion, unsigned first, unsigned end, double *inflow) {
  const struct site *site = &expansion->region.sites[expansion->states[first].site];
  double total = 0;
  for (unsigned i = first; i < end; i++) total += inflow[i];

  bool moved = false;
  for (unsigned i = first; i < end; i++) {
    struct state *state = &expansion->states[i];
    double frequency = site->frequency * (total > 0 ? inflow[i] / total : 1.0 / (end - first));
    double margin = TOLERANCE * site->frequency;
    moved |= frequency > state->frequency + margin || frequency < state->frequency - margin;
    state->frequency = frequency;
    inflow[i] = 0;
  }
  for (unsigned i = first; i < end; i++) {
    const struct state *state = &expansion->states[i];
    for (unsigned j = 0; j < site->passage_count; j++)
      inflow[state->transitions[j].state] += state->frequency * site->passages[j].probability;
  }
  return moved;
}

void share_frequencies(struct arena *arena, struct expansion *expansion) {
  double *inflow = ARENA_NEW(arena, double, expansion->state_count);
  bool moved = true;
  for (unsigned sweep = 0; moved && sweep < MAX_SWEEPS; sweep++) {
    moved = false;
    unsigned first = 0;
    for (unsigned end = 1; end <= expansion->state_count; end++) {
      if (end < expansion->state_count && !state_is_original(expansion, end)) continue;
      moved |= update_site(expansion, first, end, inflow);
      first = end;
    }
  }
}
