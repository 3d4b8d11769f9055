/* Makes room in a crowded loop by reaching many rows through one register. */
#ifndef REDELIM_RTL_BASES_H
#define REDELIM_RTL_BASES_H

#include "rtl-passes/profit.h"

struct shared_base {
  rtl_insn insn;
  rtl_value old_pattern;
};

struct shared_bases {
  struct shared_base *items;
  unsigned count, capacity;
};

/* Works on the crowded blocks in which a candidate is expected to miss. It edits the function
   itself, so that GCC can compute liveness afresh: afterwards the graph is out of date. */
struct shared_bases glia_share_bases(struct glia *glia, struct candidates candidates);

void glia_unshare_bases(struct shared_bases shared);

#endif
