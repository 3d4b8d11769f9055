/* What the steps of the osr pass share while they work on one function. */
#ifndef REDELIM_STRENGTH_REDUCTION_OSR_H
#define REDELIM_STRENGTH_REDUCTION_OSR_H

#include "gimple-passes/pressure.h"
#include "gimple-passes/value-numbering/table.h"
#include "plugin/gcc/edit.h"
#include "plugin/gcc/operation.h"
#include "plugin/pass.h"

enum { MAX_CHAIN = 12 }; /* steps from a variable to a family */

/* NAME * SCALE, or SCALE alone. NAME stands for the integer that it is in its own type. */
struct constant {
  gcc_value name;
  int64_t scale;
};

enum step_kind { STEP_COPY, STEP_ADD, STEP_MULTIPLY };

/* An operation with a region constant: the label of one of the paper's reduction edges. */
struct step {
  enum step_kind kind;
  struct constant by;
};

/* A statement seen as steps applied to one of its operands. */
struct linear_form {
  gcc_value operand;
  unsigned count;
  struct step steps[2];
};

struct member {
  gcc_value name;
  gcc_stmt stmt;
  gcc_value source; /* the member it copies or adds to; NULL for a phi */
  struct step step;
};

/* A linear function of an induction variable, modulo 2 to the PRECISION. Reducing it gives a new
   induction variable, with a value for each member of the old one. */
struct family {
  struct variable *variable;
  struct family *parent; /* NULL for the variable itself, at any precision */
  struct step step;
  unsigned precision;
  unsigned length; /* of the chain of steps */
  bool multiplies; /* somewhere in that chain */
  bool chosen;
  gcc_value *reduced; /* for each member, once Reduce has run */
};

/* A value known to be FAMILY's function of a member: modulo the precision of its type, and as an
   integer too if EXACT. */
struct linear {
  struct family *family;
  unsigned member;
  bool exact;
};

/* A statement that Replace can turn into a copy, or a load or store whose address it can. */
struct candidate {
  gcc_stmt stmt;
  gcc_value name; /* NULL for an address */
  gcc_value operand;
  struct linear value;
  int64_t offset;           /* of an address from the value */
  struct candidate *feeder; /* the one that makes OPERAND; NULL for a member */
  unsigned inner_uses;      /* by other candidates */
  bool has_outer_use;
  bool needed; /* under the current choice of families */
  bool multiplies;
  double time; /* for each call of the function, in additions */
};

/* A component of the SSA graph that only adds region constants to itself. */
struct variable {
  VECTOR(struct member) members;
  VECTOR(struct candidate *) candidates; /* operands first */
  VECTOR(gcc_stmt) tests;                /* branches on a member */
  VECTOR(struct family *) chosen;
  struct family *root;
  gcc_block header;
  gcc_block above; /* what dominates this block is a region constant */
  gcc_edge entry;  /* the only way into the header from outside, if there is just one */
  gcc_loop loop;
  unsigned rank; /* higher than that of any variable behind its region constants */
  unsigned update_count;
  int room;                            /* registers free in its loop */
  bool has_other_use;                  /* of a member, by what is no member, candidate or test */
  bool serves_only_tests, may_be_dead; /* once its candidates are replaced */
  bool never_wraps;
  bool is_affine;            /* one phi and one update, as GCC's own passes like them */
  struct gcc_cursor landing; /* where Apply puts its results */
};

struct name_facts {
  struct linear value;
  struct candidate *candidate; /* NULL for a member */
};

struct osr {
  struct pass_run *run;
  gcc_block *blocks; /* in reverse postorder */
  unsigned block_count;
  struct name_facts *names;
  unsigned name_count;
  VECTOR(struct variable *) variables;
  struct value_table *table; /* the paper's hash table, for families and for Apply */
  VECTOR(void *) results;    /* by number in that table */
  struct pressure *pressure;
  unsigned max_updates;
  bool after_ivopts;
  bool loops_prepared; /* which may have added blocks */
  unsigned families_reduced, candidates_replaced, tests_replaced, variables_removed;
};

/* forms.c */
bool osr_handles_type(gcc_type type);
/* Reads STMT as a function of its operand number WHICH. */
bool osr_linear_form(gcc_stmt stmt, unsigned which, struct linear_form *form);
/* VALUE * SCALE; false if it overflows or VALUE must not be used elsewhere. */
bool osr_constant(gcc_value value, int64_t scale, struct constant *constant);

/* components.c */
void osr_find_variables(struct osr *osr);
bool osr_is_region_constant(const struct variable *variable, gcc_value value);

/* families.c */
/* Where the hash table keeps the result for KEY, at first NULL. Good until the next call. */
void **osr_search(struct osr *osr, const struct value_key *key);
struct linear osr_linear_value(const struct osr *osr, gcc_value value); /* No family if none. */
bool osr_is_member(const struct osr *osr, const struct variable *variable, gcc_value value);
/* These return no family when the result is none of the variable's. */
struct linear osr_take_step(struct osr *osr, struct linear value, struct step step);
struct linear osr_convert(struct osr *osr, struct linear value, unsigned precision);
/* Fills STEPS, of MAX_CHAIN entries, from the variable down to FAMILY. */
void osr_chain(const struct family *family, struct step *steps);
const char *osr_family_text(const struct osr *osr, const struct family *family);

/* candidates.c */
/* Whether VARIABLE is one for this pass to work on. */
bool osr_takes_on(const struct osr *osr, const struct variable *variable);
void osr_find_candidates(struct osr *osr);

/* ranges.c */
/* Whether RESULT, which FORM computes, has the value that unbounded integers would give. */
bool osr_form_is_exact(gcc_value result, const struct linear_form *form);
/* Whether comparing FAMILY's function of both sides, as signed integers, can stand for the
   comparison of MEMBER with BOUND; if so, with which operator. */
bool osr_test_carries_over(const struct family *family, gcc_value member, gcc_value bound,
                           enum gcc_opcode *comparison);
/* Whether a variable of PRECISION bits that goes up by STEP repeats no value before EXIT. */
bool osr_period_outlasts(gcc_edge exit, int64_t step, unsigned precision);

/* profit.c */
/* The balance of reducing a variable's chosen families. Times are as in a candidate. */
struct balance {
  double saved, added;
  int registers; /* more than before */
  bool variable_dies;
  bool spoils_conditional_move;
};
double osr_candidate_time(const struct osr *osr, const struct candidate *candidate, int64_t stride);
/* Also sets which candidates are needed. */
struct balance osr_weigh(const struct osr *osr, struct variable *variable);
int osr_family_registers(const struct family *family);

/* select.c */
void osr_select(struct osr *osr, struct variable *variable);
/* Chooses FAMILY for an inner loop's sake if the limits allow. */
bool osr_adopt(struct osr *osr, struct family *family);

/* reduce.c */
void osr_replace_candidates(struct osr *osr, struct variable *variable);
gcc_value osr_apply_edges(struct osr *osr, const struct family *family, gcc_value value);

/* test-replacement.c */
/* The chosen family that BRANCH, a test of a member of VARIABLE, can be moved to by its range. */
struct family *osr_family_for_test(const struct osr *osr, struct variable *variable,
                                   gcc_stmt branch);
void osr_replace_tests(struct osr *osr);

#endif
