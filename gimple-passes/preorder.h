/* A walk of the dominator tree that needs no stack. */
#ifndef REDELIM_PREORDER_H
#define REDELIM_PREORDER_H

#include "plugin/gcc/cfg.h"

/* Starting from the entry, this visits each block before those it dominates, and those before any
   other. So once a block fails to dominate the current one, it dominates no later one. */
static inline gcc_block preorder_next(gcc_block block) {
  gcc_block next = gcc_block_first_dominated(block);
  for (; !next && block != gcc_function_entry(); block = gcc_block_dominator(block))
    next = gcc_block_next_dominated(block);
  return next;
}

#endif
