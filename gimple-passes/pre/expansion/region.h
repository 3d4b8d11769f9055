/* The part of a flow graph that is to be expanded, described without reference to GCC. */
#ifndef REDELIM_EXPANSION_REGION_H
#define REDELIM_EXPANSION_REGION_H

#include <limits.h>
#include <stdbool.h>

#define NO_INDEX UINT_MAX

enum { MAX_NODE_OPERANDS = 9 };

/* A term that matters in one block. Its variables have the values they get in the coming
   execution of that block. */
struct node {
  unsigned label; /* the operator; unused in a leaf */
  unsigned arity;
  unsigned operands[MAX_NODE_OPERANDS]; /* earlier nodes of the same site */
  bool commutative;
  bool immediate; /* a variable or constant: at hand without being computed */
  bool wanted;    /* a target further on could reuse its value */
};

/* A statement that leaves the value of a node in a variable. */
struct evaluation {
  unsigned node;
  bool target; /* to be replaced where the value is already there */
};

/* An edge to an open site. */
struct passage {
  unsigned site;
  double probability;
  /* The paper's backward substitution: for each node of the destination, the node here that has
     its value, or NO_INDEX. */
  unsigned *images;
};

/* A block. An open site is copied once for each state that reaches it, and all its predecessors
   are sites. A closed site stays single and assumes nothing on entry. */
struct site {
  bool open;
  double frequency;
  struct node *nodes;
  unsigned node_count;
  struct evaluation *evaluations; /* in order of execution */
  unsigned evaluation_count;
  struct passage *passages;
  unsigned passage_count;
};

struct region {
  struct site *sites; /* in reverse postorder */
  unsigned site_count;
};

#endif
