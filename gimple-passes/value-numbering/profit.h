/* Whether keeping a value in a register is cheaper than computing it again. */
#ifndef REDELIM_VN_PROFIT_H
#define REDELIM_VN_PROFIT_H

#include "gimple-passes/pressure.h"
#include "gimple-passes/value-numbering/availability.h"

/* On a yes, these record the longer live ranges. The second judges the last query. */
bool vn_reuse_pays(const struct vn *vn, struct pressure *pressure, const struct vn_site *site,
                   gcc_value holder);
bool vn_join_pays(struct pressure *pressure, const struct vn_site *site,
                  struct vn_availability *availability);

#endif
