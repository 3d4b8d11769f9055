/* Evaluates registers and addresses as linear forms, in one walk over the graph. */
#ifndef REDELIM_RTL_ADDRESSES_H
#define REDELIM_RTL_ADDRESSES_H

#include "rtl-passes/graph.h"
#include "rtl-passes/linear.h"

struct address_walk;

struct address_walk *glia_addresses_begin(struct graph *graph);
void glia_addresses_end(struct address_walk *walk);

/* The address of MEMORY in the next node. */
struct linear glia_address_of(struct address_walk *walk, rtl_value memory);

/* Takes in the node's assignments. Nodes must come in the graph's order. */
void glia_addresses_advance(struct address_walk *walk, const struct node *node);

/* The unknown that the form points into, or null. */
struct unknown *glia_address_root(const struct linear *form);

#endif
