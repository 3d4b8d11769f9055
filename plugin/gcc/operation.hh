/* The inside of an operation, for the files of the bridge that build or inspect one. */
#ifndef REDELIM_GCC_OPERATION_HH
#define REDELIM_GCC_OPERATION_HH

#include "plugin/gcc/edit.h"
#include "plugin/gcc/operation.h"

struct gcc_operation_handle {
  tree_code code;       /* CALL_EXPR for a call; MEM_REF for any load. */
  tree_code comparison; /* Of a COND_EXPR with four operands. */
  tree type;            /* Canonical. */
  tree pattern;         /* A right-hand side whose SSA names stand for the operands. */
  tree callee;          /* A declaration, or NULL for an internal function. */
  tree callee_type;
  internal_fn internal;
  bool reads_memory, sets_errno;
  unsigned id; /* This and OPCODE are set on interning. */
  gcc_opcode opcode;
};

namespace bridge {

gcc_operation_handle plain_operation(tree_code code, tree type);
gcc_operation intern_operation(gcc_operation_handle wanted);

/* The pattern of EXPRESSION with its operands put in. */
tree instantiate(const gcc_expression &expression);

/* A statement, in no block yet, that computes EXPRESSION. */
gimple *build_statement(const gcc_expression &expression, tree result);

void insert(const gcc_cursor &at, gimple *stmt);

} // namespace bridge

#endif
