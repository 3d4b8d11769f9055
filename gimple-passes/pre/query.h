/* One query, from its start at a statement to the rewrite. pre.c tells the whole story. */
#ifndef REDELIM_PRE_QUERY_H
#define REDELIM_PRE_QUERY_H

#include "gimple-passes/pre/occurrences.h"
#include "gimple-passes/pressure.h"
#include "plugin/gcc/edit.h"
#include "plugin/pass.h"

/* How far queries go: all that tells pre from presr. */
struct reach {
  unsigned blocks;     /* The most that one query visits. */
  unsigned laps;       /* The most back edges it crosses that change its term. */
  bool follows_steps;  /* It substitutes induction variables on a back edge. */
  bool only_in_cycles; /* Other statements start no query. */
  unsigned copy_size;  /* The largest loop to copy. */
  bool follows_pre;    /* pre has just asked all that needs neither steps nor copies. */
};

enum safety {
  SAFETY_UNKNOWN,
  SAFETY_DOWN_SAFE,
  SAFETY_HARMLESS,
  SAFETY_MAY_FAULT, /* A load that is harmless if its memory is there, which is not yet known. */
  SAFETY_NONE
};

/* What a query learned at the end of one predecessor. With neither FOUND nor FROM the answer is
   false, and TERM would have to be inserted on LINK. */
struct answer {
  gcc_edge link;
  struct term *term; /* NULL where nothing can be inserted either. */
  gcc_value found;
  struct node *from;  /* The term passes through the block, from its start. */
  bool is_real;       /* The program computes it there: the thesis's isReal. */
  bool is_self;       /* By the very statement that asks: isSelf. FROM is then the first node. */
  bool is_stored;     /* FOUND was stored, not loaded. */
  bool is_far;        /* FOUND comes from a dominator of the predecessor. */
  unsigned laps;      /* Back edges that changed the term on the way here. */
  enum safety safety; /* Of inserting here. */
  unsigned cost;      /* Likewise; known with SAFETY. */
  gcc_value inserted;
};

/* The question "is TERM available at the start of BLOCK?" */
struct node {
  gcc_block block;
  struct term *term;
  unsigned laps;
  struct answer *answers; /* One for each predecessor; none if the query gave up here. */
  unsigned count;
  struct node *next_in_block;

  /* Set by placement_solve. */
  bool is_available, is_real;
  bool is_cyclic;         /* A real occurrence reaches it round a cycle: isSelf or AlgRepl. */
  bool is_needed;         /* Available, and on the way to the statement that asks. */
  struct answer *same_as; /* Its only source; NULL if it needs a phi. */
  gcc_stmt phi;
};

/* That STORE misses the place AHEAD bytes on from the one that LOAD reads in the same iteration. */
struct guard {
  gcc_stmt store, load;
  int64_t ahead;
  struct term *stored, *loaded; /* The two places as the loop starts. */
  unsigned stored_bytes, loaded_bytes;
};

enum { MOST_GUARDS_IN_QUERY = 3 };

struct block_marks {
  unsigned query; /* NODES belongs to the query of this number. */
  struct node *nodes;
  unsigned search; /* Likewise the rest, to a search for safety. */
  const struct term *sought;
  bool is_open;
};

struct query_counts {
  unsigned expressions, queries, blocks, safety_blocks, removed, inserted, phis;
};

struct query {
  struct pass_run *run;
  const struct reach *reach;
  struct terms *terms;
  struct occurrences *occurrences;
  struct pressure *pressure;
  struct query_counts *counts;
  VECTOR(struct block_marks) marks;
  unsigned number, search;

  const struct site *site;
  struct term *term;
  gcc_type type;
  double frequency;      /* Of the statement. */
  bool met_in_cycle;     /* An occurrence in the statement's own loop answered from an earlier
                            iteration. */
  struct answer outcome; /* At the statement itself. */
  struct node *nodes;    /* The first is for the statement's block. */
  struct answer *answers;
  unsigned node_count, node_limit, answer_count, accesses_seen, safety_blocks;

  bool met_alias; /* A store to another row stopped it. */
  bool may_guard; /* It may pass such stores, by asking for GUARDS. */
  struct guard guards[MOST_GUARDS_IN_QUERY];
  unsigned guard_count;
  const struct guard *held; /* Those that the statement's loop now has. */
  unsigned held_count;
};

/* Which insertions a placement may make besides down-safe ones. */
struct policy {
  bool speculates;
  gcc_loop confined_to; /* No further out than this loop's entry; NULL for anywhere. */
  bool peels;           /* That entry is taken to have the value for nothing. */
};

/* In the target's cost units, for each call of the function. */
struct estimate {
  double gain, loss;
  unsigned insertions, phis;
  bool spills;
  bool is_dear; /* A load that waits for a store, or that feeds a division or a call. */
};

static inline bool query_is_load(const struct query *query) {
  return query->term->kind == TERM_ADDRESS;
}

static inline bool answer_is_missing(const struct answer *answer) {
  return !answer->found && !(answer->from && answer->from->is_available);
}

/* propagate.c */

struct block_marks *query_marks(struct query *query, gcc_block block);
struct node *query_nodes_at(struct query *query, gcc_block block);

void query_begin(struct query *query, const struct site *site);

/* What the query could find, judged from the occurrence tables without visiting a block. */
enum prospect { PROSPECT_NONE, PROSPECT_PLAIN, PROSPECT_BY_STEPS };
enum prospect query_prospect(struct query *query);

/* Visits at most BLOCKS. False if no real occurrence was met. */
bool query_propagate(struct query *query, unsigned blocks);

/* guards.c */

/* Whether a guard, new or held, keeps STORE away from ADDRESS. */
bool guards_let_pass(struct query *query, const struct access *store, struct term *address);

/* Computes, ahead of LOOP, whether all the guards hold. */
gcc_value guards_emit(struct query *query, gcc_loop loop, const struct guard *guards,
                      unsigned count);

/* safety.c */

bool safety_allows_insertion(struct query *query, struct answer *answer, bool speculates);

/* placement.c */

/* Decides where the term is available and where phis go. False if it stays unavailable. */
bool placement_solve(struct query *query, const struct policy *policy);

/* The answer that really supplies ANSWER's value: a name, an insertion or a node with a phi. */
struct answer *placement_source(struct answer *answer);

/* Whether each iteration of LOOP makes the value that the next one needs. */
bool placement_is_renewed(struct query *query, gcc_loop loop);

/* profit.c */

/* Whether an insertion on LINK would by itself run too often. */
bool profit_rules_out(const struct query *query, gcc_edge link);

struct estimate profit_estimate(struct query *query, const struct policy *policy);
bool profit_is_enough(const struct query *query, const struct estimate *estimate);

/* registers.c */

bool registers_can_take_over(const struct query *query);
bool registers_are_taken_in(const struct query *query, gcc_block block);
bool registers_suffice(struct query *query);
void registers_take(struct query *query);

/* rewrite.c */

/* What it costs to compute TERM at the end of BLOCK, and whether any part of that other than the
   load from an address may trap. False if it cannot be built. */
bool rewrite_can_build(struct query *query, struct term *term, gcc_block block, unsigned *cost,
                       bool *may_trap);
gcc_value rewrite_address_bits(struct query *query, const struct term *address,
                               const struct gcc_cursor *at);
void rewrite_apply(struct query *query, struct flow *flow);

/* report.c */

void report_answers(struct query *query);
void report_estimate(struct query *query, const struct policy *policy,
                     const struct estimate *estimate);
void report_removal(struct query *query, const struct estimate *estimate);
enum refusal { REFUSAL_UNAVAILABLE, REFUSAL_NO_GAIN, REFUSAL_NO_REGISTER };
void report_refusal(struct query *query, enum refusal refusal);

#endif
