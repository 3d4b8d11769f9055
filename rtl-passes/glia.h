/* What the steps of load aggregation share while they work on one function. */
#ifndef REDELIM_RTL_GLIA_H
#define REDELIM_RTL_GLIA_H

#include "plugin/pass.h"
#include "rtl-passes/cache.h"
#include "rtl-passes/graph.h"
#include "rtl-passes/pressure.h"

enum glia_mode { MODE_LCM, MODE_GLIA, MODE_MDGLIA };

struct glia {
  struct pass_run *run;
  enum glia_mode mode;
  bool speculates;
  unsigned distance; /* how many nodes one question may visit */
  struct cache cache;

  struct graph graph;
  struct register_pressure pressure;
};

static inline bool follows_cache_model(const struct glia *glia) {
  return !glia->run->force && glia->mode != MODE_LCM;
}

#endif
