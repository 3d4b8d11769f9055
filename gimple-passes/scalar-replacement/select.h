/* Register pressure moderation (section 3.2.4): which groups to keep, within what there is room
 * for. */
#ifndef REDELIM_ESR_SELECT_H
#define REDELIM_ESR_SELECT_H

#include <stdbool.h>

#include "plugin/support/arena.h"

enum { RESOURCES = 2 };

struct outcome {
  double cost;
  unsigned used[RESOURCES];
};

struct selection {
  unsigned count;
  unsigned capacity[RESOURCES];
  bool independent; /* No group changes what another saves or uses, and each uses one resource. */
  unsigned evaluations; /* The most that the heuristic may ask for. */
  struct outcome (*evaluate)(void *context, const bool *chosen);
  void *context;
  const bool *suggestion; /* A choice for the heuristic to start from, or NULL. */
  double *unfit_cost; /* Unless NULL, gets the least cost of the choices tried that did not fit. */
};

/* The cheapest choice if the groups are independent, and otherwise one that no single change
 * improves. */
bool *select_groups(struct arena *arena, const struct selection *problem);

/* The one group that loses least, and fits; or none. */
bool *select_one(struct arena *arena, const struct selection *problem);

#endif
