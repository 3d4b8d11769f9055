/* What the steps of the spre pass share while they work on one function. */
#ifndef REDELIM_EXPANSION_SPRE_H
#define REDELIM_EXPANSION_SPRE_H

#include "gimple-passes/pre/expansion/expand.h"
#include "gimple-passes/pre/expansion/terms.h"
#include "gimple-passes/pressure.h"
#include "plugin/gcc/target.h"
#include "plugin/pass.h"

enum { SPRE_EXPENSIVE = 10 * GCC_COST_UNIT };

/* A statement that computes a term. */
struct computation {
  gcc_stmt stmt;
  gcc_value result;
  gcc_operation operation;
  unsigned position; /* among the statements of its block */
  unsigned weight;   /* its cost, with that of the statements that serve it alone */
};

struct block_facts {
  unsigned order; /* in reverse postorder; the entry block is 0 */
  unsigned size;
  struct computation *computations;
  unsigned computation_count;
};

/* A computation that the expansion sets out to remove. */
struct target {
  const struct computation *computation;
  double priority;
  unsigned horizon;   /* No block earlier in reverse postorder can hold its value. */
  unsigned age;       /* of its demand to begin with */
  bool semantic;      /* Terms that differ from its own are compared with it. */
  bool has_lookalike; /* There is such a term to compare. */
  bool is_useful;     /* alone, and then by GAIN cycles */
  double gain;
};

struct spre {
  struct pass_run *run;
  struct terms *terms;
  gcc_block *order; /* the blocks, in reverse postorder */
  unsigned block_count;
  struct block_facts *blocks; /* by gcc_block_id */
  VECTOR(struct target) targets;
  struct pressure *pressure;
  unsigned size;
  unsigned k;
  unsigned max_growth;
  long work; /* steps left for this function */
  long work_for_a_target;
};

/* What a site of the region stands for in the function. */
struct site_origin {
  gcc_block block;
  const value_number *terms;               /* for each node */
  const struct computation **computations; /* for each evaluation */
  const unsigned *successors;              /* for each passage, which edge out of the block */
};

/* The expansion for one set of targets. Making one changes nothing. */
struct plan {
  struct arena *arena;
  struct region region;
  const struct site_origin *origins; /* for each site */
  struct expansion expansion;
  bool met_lookalike; /* a term that might equal a target's without being the same */
  unsigned reuses;
  unsigned growth; /* statements added */
  /* Cycles for each call of the function: */
  double saved;       /* no longer spent on the targets */
  double overhead;    /* newly spent on keeping values and on branches */
  double copied_time; /* spent in the blocks that get copies */
};

/* targets.c: lists the computations, and those among them that are worth a search. */
void spre_find_targets(struct spre *spre);

/* partners.c: drops the targets that nothing could supply, and limits the search for the rest. */
void spre_narrow_targets(struct spre *spre);

/* demand.c: finds the region that matters to TARGETS. Fails when *WORK runs out. */
bool spre_find_region(struct spre *spre, const struct target *targets, unsigned count, long *work,
                      struct plan *plan);

/* profit.c: fills in the plan's counts, and then its times. */
void spre_count_changes(const struct spre *spre, struct plan *plan);
void spre_estimate_times(struct spre *spre, struct plan *plan);

/* Whether what LARGER adds to SMALLER is worth its code. */
bool spre_extension_pays(const struct plan *smaller, const struct plan *larger);

/* select.c: the plan to carry out, whose arena the caller destroys; it has none if there is
   nothing to do. */
struct plan spre_select(struct spre *spre);

/* report.c */
void spre_dump_plan(const struct spre *spre, const struct plan *plan);
void spre_remark_on_plan(const struct spre *spre, const struct plan *plan);
void spre_report_missed(const struct spre *spre, const struct target *target, const char *reason);

/* eliminate.c */
void spre_rewrite(const struct spre *spre, const struct plan *plan);

#endif
