/* Moves the users of a hoisted value up after it, so that its register is soon free again. */
#ifndef REDELIM_RTL_CONSUMERS_H
#define REDELIM_RTL_CONSUMERS_H

#include "rtl-passes/glia.h"

/* Part of the current attempt. Returns how many nodes moved. */
unsigned glia_hoist_consumers(struct glia *glia, struct node *producer);

#endif
