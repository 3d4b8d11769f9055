/* Plans: which groups are kept, in which carrier, and what an iteration then costs. */
#ifndef REDELIM_ESR_PLAN_H
#define REDELIM_ESR_PLAN_H

#include "gimple-passes/scalar-replacement/groups.h"
#include "gimple-passes/scalar-replacement/select.h"
#include "plugin/support/map.h"

enum { NARROWEST_STRIP = 192 /* Columns. */, CACHE_LINE = 64 };

enum carrier { CARRIER_ANY, CARRIER_SCALARS, CARRIER_STRIPS, CARRIER_ROWS, CARRIER_VECTORS };

/* A group that is evaluated once in each iteration, at GENERATOR, and remembered. */
struct kept {
  const struct group *group;
  bool is_read;
  struct box reads;
  VECTOR(struct offset) read_at;
  struct offset generator;
  enum axis axis; /* Along which its buffer has rows. */
  bool has_buffer;
  int before, after; /* The columns that its buffer has on either side of the generator's. */
  bool is_widened;   /* Vectors: it is evaluated from the plan's LAG to its LEAD. */
  unsigned level;    /* Above those of the kept groups that it reads. */
  struct stage *stage;
};

/* A loop that fills buffers, or the last one, which does the nest's own stores. It runs from FIRST
   columns after the start of a strip to LAST columns after its end, and each of its groups is
   evaluated as far from there as its generator is from FIRST. */
struct stage {
  VECTOR(struct kept *) kept;
  int first, last;
  bool is_widened; /* It evaluates some groups in a few columns where no one reads them. */
  bool is_vector;
  struct price price;
};

/* That the element at REACHED, which the program may never read, shares a page with that at KNOWN.
   Along an axis in FROM_END, the offsets count from the last iteration. */
struct page_check {
  const struct partition *partition;
  struct offset reached, known;
  unsigned from_end;
};

struct plan {
  struct nest *nest;
  const struct grouping *grouping;
  struct groups *groups;
  enum carrier carrier;

  VECTOR(const struct group *) candidates;
  struct kept *slots;         /* One for each candidate. */
  struct kept **kept_of;      /* By shape; NULL unless kept. */
  VECTOR(struct kept *) kept; /* Operands first. */
  VECTOR(struct stage *) stages;
  struct stage *stage_slots;
  struct outcome outcome;
  double unfit_cost; /* Of the cheapest choice of groups that did not fit; zero if all did. */
  bool leads;        /* Slices are evaluated as far ahead as column LEAD, to share their parts. */
  int lag, lead;
  unsigned lanes;         /* Vectors: the columns in one iteration. */
  double row_cost;        /* Vectors: the cycles that it takes to start them. */
  bool is_ordered;        /* Vectors: a sum is added up lane by lane. */
  struct plan *otherwise; /* For a nest too large for this one; NULL leaves it to the original. */
  struct resumption *resumption;
  int64_t paying_cells; /* The most that suit it, unless 0; with vectors, only if it is tiled. */
  int paying_columns;   /* Shorter rows are left to the original. */

  struct map seen, widenings, resumable;
  double *ready, *surcharges;             /* By shape. */
  VECTOR(const struct shape *) evaluated; /* Once for each evaluation in an iteration. */
};

struct limits {
  enum carrier carrier;
  bool reassociates, force;
  unsigned registers; /* Zero for the target's. */
  unsigned stack_bytes;
  unsigned jammed_rows; /* Zero to choose. */
};

/* tally.c */
struct plan *plan_create(struct groups *groups, const struct grouping *grouping,
                         enum carrier carrier);
void plan_choose(struct plan *plan, const bool *chosen);
const bool *plan_outermost(struct plan *plan); /* The candidates that are inside no other. */

/* Adds to PRICE what evaluating INSTANCE takes, beyond what is in PLAN->seen. Kept groups are read,
   not evaluated, except by tally_generator. */
void tally(struct plan *plan, struct instance instance, struct price *price);
void tally_generator(struct plan *plan, struct instance instance, struct price *price);
struct price tally_roots(struct plan *plan);

static inline struct kept *kept_for(const struct plan *plan, const struct shape *shape) {
  return shape->axes ? plan->kept_of[shape->id] : NULL;
}

/* plan-scalars.c, plan-buffers.c and plan-vectors.c. NULL if the carrier cannot take the nest. */
typedef struct plan *planner(struct groups *groups, const struct grouping *grouping,
                             const struct limits *limits);
planner plan_scalars, plan_buffers, plan_vectors;
unsigned stage_lanes(const struct stage *stage);
struct box kept_columns(const struct kept *kept, int top, int bottom); /* Read in those rows. */
struct box kept_inherits(const struct plan *plan, const struct kept *kept, int row); /* Columns. */
int kept_lag(const struct kept *kept); /* From the generator back to the first read of its row. */

/* storage.c: the buffers that kept groups need. */
unsigned kept_rows(const struct kept *kept);
bool kept_serves_all_rows(const struct plan *plan, const struct kept *kept);
bool kept_is_resumed(const struct plan *plan, const struct kept *kept);
unsigned buffer_margin(const struct kept *kept); /* The bytes before the generator's column. */
unsigned buffer_bytes(const struct kept *kept, unsigned columns);
unsigned planned_bytes(const struct plan *plan, const struct kept *kept); /* The least of use. */
unsigned buffer_room(unsigned stack_bytes);
double cost_of_crowding(const struct kept *kept);

bool plan_has_buffers(const struct plan *plan);

/* Whether a row may start before the one above has ended. */
bool plan_reorders(const struct plan *plan);

/* widening.c: whether GROUP may be evaluated from column FIRST to LAST, and on what conditions. */
typedef VECTOR(struct page_check) page_checks;
bool may_widen(struct plan *plan, const struct group *group, int first, int last,
               page_checks *checks);
page_checks widening_checks(struct plan *plan);
void widening_smallest_nest(const struct plan *plan, int least[AXES]);

/* The plan that the dump and the remarks are about. */
static inline const struct plan *plan_for_most(const struct plan *plan) {
  return plan->nest->short_columns && plan->otherwise ? plan->otherwise : plan;
}

static inline void raise_to(int *least, int needed) {
  if (needed > *least) *least = needed;
}

/* recurrences.c */
enum recurrence_kind { RECURRENCE_REDUCTION, RECURRENCE_ORDERED_SUM, RECURRENCE_GENERAL };
enum recurrence_kind classify_recurrences(const struct nest *nest, const struct instance *roots);
gcc_operation reduction_operation(const struct shape *next); /* What adds up two totals. */
double cost_with_ordered_sum(double cost);
double cost_with_recurrences(const struct groups *groups, struct price price, bool *is_vector);

/* baseline.c: what GCC would make of the nest as it stands. */
struct baseline {
  struct plan *plan;
  double cost;
  const char *obstacle; /* To vectorization, if any. */
  bool forwards_store;  /* GCC hands the stored value to the next iteration in a register. */
};
struct baseline price_baseline(struct nest *nest, const struct instance *roots);

#endif
