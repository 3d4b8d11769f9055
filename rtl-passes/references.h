/* The thesis's array references, recovered from RTL: TopAddr, the subscripts, and nCI. */
#ifndef REDELIM_RTL_REFERENCES_H
#define REDELIM_RTL_REFERENCES_H

#include "rtl-passes/cache.h"
#include "rtl-passes/graph.h"
#include "rtl-passes/linear.h"

struct reference {
  struct rtl_array array; /* its identity is never null */
  struct linear address;  /* the constant counts from the start of the array, if that is known */
  struct cache_position position;
};

/* Gives a reference to every node that touches the program's data. */
void glia_recover_references(struct graph *graph, const struct cache *cache);

/* A cache line counts as the lowest dimension of every array. */
enum { CLOSENESS_SAME_ARRAY = 1, CLOSENESS_SAME_LINE = RTL_RANK_LIMIT + 2 };

/* 0 for different arrays, and otherwise 1 + nCI. */
unsigned glia_closeness(const struct cache *cache, const struct reference *first,
                        const struct reference *second);

/* Say "a[64*x3 + 28]", with the offset in bytes. */
const char *glia_reference_text(struct arena *arena, const struct reference *reference);

#endif
