/* Putting a pass among GCC's own, and running it. */
#ifndef REDELIM_GCC_PASS_MANAGER_H
#define REDELIM_GCC_PASS_MANAGER_H

#include "plugin/gcc/host.h"

GCC_BRIDGE_BEGIN

/* A place beside one of GCC's passes, named as for -fdisable: "tree-fre3", "rtl-ira". */
struct gcc_anchor {
  const char *pass;
  bool after;
};

enum { GCC_MAX_ANCHORS = 2 };

struct gcc_pass_request {
  const char *name;
  const struct gcc_anchor *anchors; /* GCC_MAX_ANCHORS of them; an unused one names no pass. */
  bool is_rtl;
  bool dump;
  bool (*is_wanted)(const void *data); /* For the current function. */
  bool (*execute)(const void *data);   /* Returns whether it changed the function. */
  const void *data;
};

/* Passes at one anchor run in the order they are added. A pass has one dump file and one row in the
   time report, however many its anchors. Returns the name of an anchor that this GCC lacks, or
   NULL. */
const char *gcc_host_add_pass(const struct plugin_name_args *plugin,
                              const struct gcc_pass_request *request);

GCC_BRIDGE_END

#endif
