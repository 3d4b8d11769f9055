/* The data-flow equations of lazy code motion with the keep-order and keep-dimension conditions,
   for one load. They know nothing of GCC. */
#ifndef REDELIM_RTL_EQUATIONS_H
#define REDELIM_RTL_EQUATIONS_H

#include <stdbool.h>

struct node;

/* A node of the region that the load could move in. The graph has no critical edges. Predicates
   describe a node's entry. */
struct site {
  struct node *node;
  struct site **predecessors, **successors; /* those inside the region */
  unsigned predecessor_count, successor_count;
  bool is_entered, is_left; /* whether control also comes from, or goes to, somewhere else */

  /* Local properties. */
  bool is_same;        /* it makes this very load */
  bool is_transparent; /* it changes neither the address nor what is stored there */
  bool is_reference;   /* it touches some array */
  bool vouches;        /* it reads the load's array, and after it the load cannot fault */
  bool is_sealed;      /* nothing may be inserted before it */
  unsigned closeness;  /* 0 for another array or none; otherwise 1 + nCI */

  /* Global properties. */
  bool is_down_safe, is_available, is_vouched_for, is_safe, is_earliest, is_delayed, is_latest;
  unsigned held;  /* pnCI: the closeness of the last reference to the load's array */
  unsigned ahead; /* the closeness that every path still meets before the load */
  bool stops;     /* keepOrder or keepDimension fails */

  /* The answer. */
  bool inserts, replaces;
  bool is_live_in, is_live_out; /* of the temporary */
};

/* Solves for SITES, which converge fastest in topological order. Returns whether any load moves. */
bool glia_solve_equations(struct site **sites, unsigned count);

#endif
