#include "rtl-passes/equations.h"

#include <limits.h>

/* An equation recomputes one site's predicate and says whether that changed it. */
typedef bool equation(struct site *site);

static void solve_forward(struct site **sites, unsigned count, equation *update) {
  for (bool changed = true; changed;) {
    changed = false;
    for (unsigned i = 0; i < count; i++) changed |= update(sites[i]);
  }
}

static void solve_backward(struct site **sites, unsigned count, equation *update) {
  for (bool changed = true; changed;) {
    changed = false;
    for (unsigned i = count; i-- > 0;) changed |= update(sites[i]);
  }
}

static bool assign(bool *predicate, bool value) {
  bool changed = *predicate != value;
  *predicate = value;
  return changed;
}

static bool assign_number(unsigned *number, unsigned value) {
  bool changed = *number != value;
  *number = value;
  return changed;
}

/* Whether a value loaded at the site's entry can reach an occurrence. The other sites are the
   region's upper fringe, which matters only for the arrays it reads. */
static bool is_wanted(const struct site *site) { return site->is_same || site->is_transparent; }

/* Solved from false, so that a loop which might never end does not promise the load after it. */
static bool update_down_safe(struct site *site) {
  bool passes = site->is_transparent && !site->is_left;
  for (unsigned i = 0; i < site->successor_count; i++) passes &= site->successors[i]->is_down_safe;
  return assign(&site->is_down_safe, site->is_same || passes);
}

/* LCM's UpSafe. `p = *p` is the same load, but does not make it available. */
static bool update_available(struct site *site) {
  bool holds = !site->is_entered;
  for (unsigned i = 0; i < site->predecessor_count; i++) {
    const struct site *before = site->predecessors[i];
    holds &= before->is_transparent && (before->is_same || before->is_available);
  }
  return assign(&site->is_available, holds);
}

/* The extended UpSafe, which is what permits speculation. */
static bool update_vouched_for(struct site *site) {
  bool holds = !site->is_entered;
  for (unsigned i = 0; i < site->predecessor_count; i++) {
    const struct site *before = site->predecessors[i];
    holds &= before->vouches || (before->is_transparent && before->is_vouched_for);
  }
  return assign(&site->is_vouched_for, holds);
}

/* A reference only counts where the load can actually follow it. */
static bool update_held(struct site *site) {
  unsigned held = 0;
  for (unsigned i = 0; i < site->predecessor_count; i++) {
    const struct site *before = site->predecessors[i];
    unsigned passed = before->closeness ? before->closeness : before->held;
    if (passed > held) held = passed;
  }
  return assign_number(&site->held, site->is_safe ? held : 0);
}

static bool update_ahead(struct site *site) {
  if (site->is_same || !site->is_transparent) return assign_number(&site->ahead, 0);
  unsigned ahead = UINT_MAX;
  for (unsigned i = 0; i < site->successor_count; i++) {
    const struct site *after = site->successors[i];
    if (is_wanted(after) && after->ahead < ahead) ahead = after->ahead;
  }
  return assign_number(&site->ahead, site->closeness > ahead ? site->closeness : ahead);
}

/* Closeness is 0 for another array, so one comparison is both keepOrder and keepDimension. A stop
   where nothing can be inserted takes effect one site earlier. */
static bool update_stops(struct site *site) {
  bool stops = site->is_reference && !site->is_same && site->held > site->ahead;
  if (site->successor_count == 1 && !site->is_same) {
    const struct site *after = site->successors[0];
    stops |= after->stops && after->is_sealed && site->held > after->ahead &&
             site->closeness < site->held;
  }
  return assign(&site->stops, stops);
}

static bool is_earliest(const struct site *site) {
  bool starts = site->is_entered;
  for (unsigned i = 0; i < site->predecessor_count; i++)
    starts |= !site->predecessors[i]->is_transparent || !site->predecessors[i]->is_safe;
  return site->is_safe && starts;
}

static bool update_delayed(struct site *site) {
  bool arrives = site->is_safe;
  for (unsigned i = 0; i < site->predecessor_count; i++) {
    const struct site *before = site->predecessors[i];
    arrives &= before->is_delayed && !before->is_same && !before->stops;
  }
  return assign(&site->is_delayed, site->is_earliest || arrives);
}

static bool is_latest(const struct site *site) {
  bool ends = site->is_same || site->stops;
  for (unsigned i = 0; i < site->successor_count; i++)
    ends |= is_wanted(site->successors[i]) && !site->successors[i]->is_delayed;
  return site->is_delayed && ends;
}

/* The temporary is live out of a site exactly where the site is not Isolated. */
static bool update_live(struct site *site) {
  bool is_read = false;
  for (unsigned i = 0; i < site->successor_count; i++) is_read |= site->successors[i]->is_live_in;
  site->is_live_out = is_read && site->is_transparent;
  return assign(&site->is_live_in, !site->is_latest && (site->is_same || site->is_live_out));
}

static void solve_safety(struct site **sites, unsigned count) {
  for (unsigned i = 0; i < count; i++) {
    sites[i]->is_down_safe = false;
    sites[i]->is_available = sites[i]->is_vouched_for = true;
  }
  solve_backward(sites, count, update_down_safe);
  solve_forward(sites, count, update_available);
  solve_forward(sites, count, update_vouched_for);
  for (unsigned i = 0; i < count; i++) {
    struct site *site = sites[i];
    site->is_safe =
        is_wanted(site) && (site->is_down_safe || site->is_available || site->is_vouched_for);
  }
}

static void solve_keep_conditions(struct site **sites, unsigned count) {
  for (unsigned i = 0; i < count; i++) {
    sites[i]->held = 0;
    sites[i]->ahead = UINT_MAX;
    sites[i]->stops = false;
  }
  solve_forward(sites, count, update_held);
  solve_backward(sites, count, update_ahead);
  solve_backward(sites, count, update_stops);
}

static void solve_placement(struct site **sites, unsigned count) {
  for (unsigned i = 0; i < count; i++) {
    sites[i]->is_earliest = is_earliest(sites[i]);
    sites[i]->is_delayed = true;
    sites[i]->is_live_in = false;
  }
  solve_forward(sites, count, update_delayed);
  for (unsigned i = 0; i < count; i++) sites[i]->is_latest = is_latest(sites[i]);
  solve_backward(sites, count, update_live);
}

bool glia_solve_equations(struct site **sites, unsigned count) {
  solve_safety(sites, count);
  solve_keep_conditions(sites, count);
  solve_placement(sites, count);

  bool moves = false;
  for (unsigned i = 0; i < count; i++) {
    struct site *site = sites[i];
    site->inserts = site->is_latest && site->is_live_out;
    site->replaces = site->is_same && (!site->is_latest || site->is_live_out);
    moves |= site->replaces;
  }
  return moves;
}
