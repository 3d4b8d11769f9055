/* The trees of associative operators in a function, and the families that they form. */
#ifndef REDELIM_FOREST_H
#define REDELIM_FOREST_H

#include "gimple-passes/value-numbering/table.h"
#include "plugin/gcc/cfg.h"
#include "plugin/gcc/operation.h"
#include "plugin/gcc/ssa.h"
#include "plugin/pass.h"

/* A longer chain is cut into terms of this size, which keeps the pairs of operands linear. */
enum { FOREST_MAX_LEAVES = 64 };

struct leaf {
  gcc_value value; /* Less any conversions that only change the sign. */
  value_number number;
  bool inverse;
};

/* An operand of a node. */
struct link {
  struct leaf leaf;
  struct node *inner; /* Set if the operand is itself part of the tree. */
};

/* Every statement has a node, so that their order in the array is an order of execution. */
struct node {
  gcc_stmt stmt;
  gcc_block block;
  gcc_value name;
  value_number number;
  struct node *source; /* Of a change of sign: the node that it converts. */
  unsigned absorbed;   /* How many of its uses are inside a larger tree. */

  /* The rest is for members of trees. Their operation is done in a type that wraps. */
  gcc_operation operation;
  struct link links[3]; /* Three for x * 3. */
  unsigned link_count, leaf_count, depth;
  bool is_scaled;      /* A product that stands for a repeated addend. */
  bool is_root;        /* Something other than a larger tree needs its value. */
  bool is_matched;     /* It joins two operands that a dominating node joins too. */
  bool is_duplicate;   /* Of such a node, so that GCC will remove it unaided. */
  double exposed;      /* What its users would save if an earlier root stood for it. */
  struct node *parent; /* Toward the node that stands for its family. */
  struct family *family;
  unsigned index; /* Among its family's nodes. */
};

/* Trees that share a node or a pair of operands, and so must be regrouped together. */
struct family {
  gcc_operation operation;
  VECTOR(struct node *) nodes; /* Each comes after those that dominate it. */
};

struct forest {
  struct pass_run *run;
  struct value_table *values;
  VECTOR(struct node) nodes;
  struct node **node_of; /* By name id. */
  unsigned name_limit;
  enum { PARENTHESES_UNKNOWN, PARENTHESES_ABSENT, PARENTHESES_PRESENT } parentheses;
  VECTOR(struct family *) families; /* Those with a match. */
};

/* flatten.c */
void forest_build(struct forest *forest);
struct node *forest_node_of(const struct forest *forest, gcc_value value);

/* The operands of the n-ary operator that NODE stands for; returns their count. */
unsigned forest_flatten(const struct node *node, bool through_roots,
                        struct leaf leaves[FOREST_MAX_LEAVES]);
unsigned forest_flatten_link(const struct link *link, struct leaf leaves[FOREST_MAX_LEAVES]);

/* families.c */
void forest_find_families(struct forest *forest);

#endif
