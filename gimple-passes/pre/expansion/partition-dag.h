/* Structured partition DAGs and their flow functions (sections 2 and 3.2 of the paper).

   A DAG is kept as a partition of its site's nodes. A class is a vertex: the leaves in it are its
   variable labels, and each inner node in it gives it an operator and edges to its operands'
   classes. The flow functions are k-restricted because a site lists only terms that are at most k
   iterations away from a use. */
#ifndef REDELIM_EXPANSION_PARTITION_DAG_H
#define REDELIM_EXPANSION_PARTITION_DAG_H

#include "gimple-passes/pre/expansion/region.h"
#include "plugin/support/arena.h"

/* Where a value is to be had inside a block. */
enum source_kind {
  SOURCE_NONE,
  SOURCE_HELD,       /* the variable in which node INDEX was brought into the block */
  SOURCE_EVALUATION, /* the result of evaluation INDEX */
  SOURCE_IMMEDIATE   /* the variable or constant that node INDEX is */
};

struct source {
  enum source_kind kind;
  unsigned index;
};

struct partition_dag {
  unsigned *classes; /* for each node, the first node known to equal it */
  bool *held;        /* for each node, whether its value is brought into the block */
};

/* The DAG that knows nothing. */
struct partition_dag dag_empty(struct arena *arena, const struct site *site);

/* Executes SITE from DAG. Sets REUSES, one for each evaluation, to what can replace it, and
   returns where the value of each node is to be had afterwards. */
struct source *dag_execute(struct arena *arena, const struct site *site, struct partition_dag dag,
                           struct source *reuses);

/* Carries DAG along PASSAGE to the site TO. AT_EXIT is the result of dag_execute. Sets HANDOVERS,
   one for each node of TO, to what supplies its value. */
struct partition_dag dag_follow(struct arena *arena, const struct site *from,
                                struct partition_dag dag, const struct source *at_exit,
                                const struct passage *passage, const struct site *to,
                                struct source *handovers);

#endif
