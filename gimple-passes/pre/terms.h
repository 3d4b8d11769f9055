/* Terms: the value numbers that queries ask about.

   A leaf is a constant, or a name that nothing more is known of: a parameter, a phi, a load, the
   result of a call. Every other term is a tree over leaves, so the definitions of temporaries and
   of induction variables are already substituted into it. A term means something only where all its
   leaves are defined, and there it stands for their latest values. */
#ifndef REDELIM_PRE_TERMS_H
#define REDELIM_PRE_TERMS_H

#include "gimple-passes/pre/flow.h"
#include "gimple-passes/value-numbering/table.h"
#include "plugin/gcc/operation.h"

enum term_kind { TERM_LEAF, TERM_OPERATION, TERM_ADDRESS };

enum { LINEAR_MAX_ATOMS = 5 };

/* BASE + OFFSET + the sum of each atom times its scale, modulo the size of the address space. An
   atom is an integer term, extended as its type says. Atoms are in order of their numbers. */
struct linear {
  struct term *base; /* The pointer that it derives from; NULL for an integer. */
  int64_t offset;
  unsigned count;
  struct term *atoms[LINEAR_MAX_ATOMS];
  int64_t scales[LINEAR_MAX_ATOMS];
};

struct term {
  value_number number;
  enum term_kind kind;
  unsigned size; /* Of the tree. */
  gcc_type type; /* NULL for an address. */
  /* The last block that defines a leaf by a phi, and by anything else. NULL for none. */
  gcc_block phi_home, fixed_home;

  gcc_value leaf;
  const struct gcc_expression *model; /* The same operation, as the program has it somewhere. */
  struct term **operands;
  unsigned cost; /* One more than terms_cost, once that is known. */
  const struct linear *linear;
  struct term *row; /* The address less its offset. */

  /* Kept by induction.c, for a row: the address that stands for it. */
  struct term *congruent;

  /* Kept by occurrences.c. */
  struct occurrence *occurrences;
  unsigned sightings, earliest;
};

struct name_facts {
  struct term *value;    /* What the name's users see. */
  struct term *computes; /* The expression it was assigned, or the address it was loaded from. */
  gcc_ref reference;     /* What it was loaded from, as GCC spells it. */
  struct linear_facts *linear;
  bool is_induction, is_replaced;
};

struct start {
  struct term *row;
  int64_t offset;
};

struct terms {
  struct arena *arena;
  const struct flow *flow;
  struct value_table *table;
  VECTOR(struct term *) by_number;
  VECTOR(struct name_facts) names;
  /* For induction.c: the first row to start from each address, by the number that gives. */
  struct value_table *starts;
  VECTOR(struct start) started;
};

/* Bounds the work of a translation. A larger expression is a leaf to its users. */
enum { TERM_MAX_SIZE = 24 };

/* terms.c */

void terms_begin(struct terms *terms, const struct flow *flow);
struct name_facts *terms_facts(struct terms *terms, gcc_value name); /* Moved by a new name. */
struct term *terms_leaf(struct terms *terms, gcc_value value);
struct term *terms_value(struct terms *terms, gcc_value value);

/* The term for KEY. *IS_NEW says that the caller must fill it in. */
struct term *terms_intern(struct terms *terms, const struct value_key *key, bool *is_new);
gcc_block terms_later(const struct terms *terms, gcc_block first, gcc_block second);
void terms_adopt(struct terms *terms, struct term *parent, const struct term *child);

/* Of the operation at the top of TERM. */
unsigned terms_cost(struct term *term);

/* Give a value to a phi's result, or to RESULT, which is assigned EXPRESSION. */
void terms_number_phi(struct terms *terms, gcc_stmt phi);
struct term *terms_number(struct terms *terms, gcc_value result,
                          const struct gcc_expression *expression);

/* TERM as it is spelled before LINK: the thesis's transPhi. NULL if it cannot be. Sets *STEPS if
   a phi gave way to an expression, as an induction variable does on a back edge. */
struct term *terms_translate(struct terms *terms, struct term *term, gcc_edge link, bool *steps);

/* addresses.c */

/* The address that STMT loads from or stores to, and the type it moves. NULL if unknown. */
struct term *address_of_access(struct terms *terms, gcc_stmt stmt, gcc_type *type);
struct term *address_translate(struct terms *terms, struct term *address, gcc_edge link,
                               bool *steps);

struct term *address_plus(struct terms *terms, const struct term *address, int64_t bytes);

/* induction.c */

/* Finds the induction variables of BLOCK, and gives equal ones the same value. */
void induction_number(struct terms *terms, gcc_block block);

/* One spelling for all addresses that different induction variables keep equal to ADDRESS. Only
   once every statement is numbered. */
struct term *induction_unify(struct terms *terms, struct term *address);

/* Whether TERM is integer arithmetic on an induction variable, which GCC's ivopts reduces. */
bool induction_is_index(struct terms *terms, const struct term *term);

/* describe.c */

/* As SSA names for the dump, or as near as can be to what the user wrote, with "..." for what has
 * no name. */
const char *describe_for_dump(struct terms *terms, const struct term *term);
const char *describe_for_user(struct terms *terms, gcc_value result);

#endif
