/* The pass table. */
#ifndef REDELIM_PASSES_H
#define REDELIM_PASSES_H

#include "plugin/gcc/pass-manager.h"
#include "plugin/pass.h"

enum { PASS_COUNT = 8 };

struct pass_entry {
  const struct pass *pass;
  struct gcc_anchor anchors[GCC_MAX_ANCHORS]; /* It runs at each. */
};

/* In the order they run. */
extern const struct pass_entry pass_table[PASS_COUNT];

/* Where any of them prepares. */
extern const struct gcc_anchor preparation_anchors[GCC_MAX_ANCHORS];

#endif
