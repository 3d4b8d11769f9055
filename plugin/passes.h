/* The pass table. */
#ifndef REDELIM_PASSES_H
#define REDELIM_PASSES_H

#include "plugin/pass.h"

enum { PASS_COUNT = 8 };

/* Passes at one anchor run in this order. An entry is NULL when its pass is not linked in. */
extern const struct pass *const pass_table[PASS_COUNT];

#endif
