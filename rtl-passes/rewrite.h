/* Makes the function match the graph. */
#ifndef REDELIM_RTL_REWRITE_H
#define REDELIM_RTL_REWRITE_H

#include "rtl-passes/glia.h"

void glia_rewrite_function(struct glia *glia);

#endif
