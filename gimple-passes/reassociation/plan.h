/* A way to compute the roots of a family, as binary steps that have their places. */
#ifndef REDELIM_PLAN_H
#define REDELIM_PLAN_H

#include "gimple-passes/pressure.h"
#include "gimple-passes/reassociation/forest.h"
#include "gimple-passes/reassociation/regroup.h"

/* Just ahead of a statement, or at the end of a block. */
struct position {
  gcc_block block;
  const struct node *before;
};

/* A value that exists already, or the result of a step. */
struct part {
  gcc_value value;
  struct step *step;
  bool inverse;
};

struct step {
  enum gcc_opcode opcode;
  struct part left, right; /* A negation has only the first. */
  struct position position;
  const struct node *root; /* The first to need it. */
  bool is_clique;          /* It is the last step of one. */
  bool has_subtraction;    /* Itself, or since the last clique. */
  gcc_value result;        /* Once emitted. */
};

/* A clique, as computed at one place. */
struct instance {
  struct part part;
  const struct node *root;
  unsigned clique;
  VECTOR(const struct node *) reusers;
};

struct outcome {
  const struct node *root;
  struct term written; /* Before regrouping. */
  struct leaf *leaves; /* One for each of its operands. */
  struct part part;
  gcc_value result; /* Once emitted. */
  bool is_kept;     /* Its tree stays as it is. */
};

struct strategy {
  bool through_roots;    /* Flatten even the operands that are needed in their own right. */
  bool invariants_apart; /* Join no operand with one from another depth of loop. */
};

struct plan {
  const struct forest *forest;
  struct family *family;
  struct strategy strategy;
  struct regrouping problem; /* A term for each outcome. */
  VECTOR(gcc_value) names;   /* A sample of each of the problem's names. */
  VECTOR(struct outcome) outcomes;
  VECTOR(struct step *) steps; /* Each comes after those it reads. */
  VECTOR(struct instance *) instances;
  double exposed; /* What the users of the roots save. */
};

struct tally {
  unsigned operations;
  double cost; /* Instructions for each call of the function. */
};

/* plan.c. Changes nothing in the function. */
struct plan *plan_family(const struct forest *forest, struct family *family,
                         struct strategy strategy);

/* tally.c */
struct tally tally_family(const struct forest *forest, struct family *family);
struct tally tally_plan(struct plan *plan,
                        struct pressure *pressure); /* NULL leaves registers out. */

/* rewrite.c. One plan may read the roots of another, so each of these is done for all plans
   before the next. */
void plan_emit(struct plan *plan);
void plan_replace_roots(struct plan *plan);
void plan_remove_old_trees(struct plan *plan);

/* describe.c */
void plan_dump(struct plan *plan);
void plan_remark(struct plan *plan, bool is_taken, struct tally before, struct tally after);

#endif
