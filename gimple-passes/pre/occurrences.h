/* The local and path occurrence tables (section 3.3.2): where each term is computed. */
#ifndef REDELIM_PRE_OCCURRENCES_H
#define REDELIM_PRE_OCCURRENCES_H

#include <limits.h>

#include "gimple-passes/pre/terms.h"

/* A block's statements count from 1. */
#define POSITION_OF_PHIS 0U
#define POSITION_AT_END UINT_MAX

/* The first name in a block to hold a term. */
struct occurrence {
  gcc_value name;
  gcc_block block;
  unsigned position;
  struct occurrence *next;
};

/* A statement that writes memory, or a load from a known address. */
struct access {
  gcc_stmt stmt;
  unsigned position;
  bool writes;
  struct term *address; /* NULL if unknown, and then so are the next two. */
  gcc_type type;
  gcc_value value; /* What the place holds afterwards; NULL if that cannot be reused. */
};

struct local_table {
  VECTOR(struct access) accesses;
  /* The first and last statements that control may not get past, or after which memory may be
     unmapped; 0 for none. */
  unsigned first_barrier, last_barrier;
};

/* A statement that a query may start from. */
struct site {
  gcc_stmt stmt;
  gcc_value result;
  gcc_block block;
  unsigned position;
};

struct occurrences {
  struct terms *terms;
  VECTOR(struct local_table) blocks;
  VECTOR(struct site) sites; /* In topological order. */
  /* Finds a term's second and later occurrences by block. */
  struct value_table *index;
  VECTOR(struct occurrence *) indexed;
};

/* Numbers every statement and fills the tables. */
void occurrences_collect(struct occurrences *all, struct terms *terms);

struct local_table *occurrences_in(struct occurrences *all, gcc_block block);
unsigned accesses_before(const struct local_table *local, unsigned position); /* How many. */
const struct occurrence *occurrence_in_block(struct occurrences *all, const struct term *term,
                                             gcc_block block);

/* An occurrence in a block that strictly dominates BLOCK. Only a few are tried. */
const struct occurrence *occurrence_above(const struct term *term, gcc_block block);

/* The path table: false if TERM occurs on no path to the end of BLOCK. */
bool occurrence_may_precede(const struct occurrences *all, const struct term *term,
                            gcc_block block);

void occurrences_add(struct occurrences *all, struct term *term, gcc_value name, gcc_block block,
                     unsigned position);
void occurrences_add_access(struct occurrences *all, gcc_block block, const struct access *access);

/* STMT, once a load, has become a copy: numbers it and what depends on it again. */
void occurrences_renumber(struct occurrences *all, gcc_stmt stmt);

#endif
