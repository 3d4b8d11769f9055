/* How many registers of each class are live after each node, kept exact as nodes move. */
#ifndef REDELIM_RTL_PRESSURE_H
#define REDELIM_RTL_PRESSURE_H

#include "rtl-passes/graph.h"

struct register_pressure {
  struct graph *graph;
  int limits[RTL_CLASS_LIMIT];
  struct register_state *registers;
  unsigned capacity, stamp;
};

/* Consecutive nodes of one block that are being edited. What is live below them does not change,
   so only they need counting again. One stretch is open at a time. */
struct stretch {
  struct flow_block *block;
  struct node *above, *below; /* the neighbours; BELOW is null at the end of the block */
  int16_t pressure[LIVE_COUNTERS];
};

void glia_pressure_measure(struct register_pressure *pressure, struct graph *graph);

/* Opens the nodes after ABOVE, down to and including LAST. */
struct stretch glia_stretch_open(struct register_pressure *pressure, struct node *above,
                                 struct node *last);

/* Corrects whether REG is live below the open stretch, whose count must already agree. */
void glia_stretch_set_live(struct register_pressure *pressure, rtl_register reg, bool is_live);

void glia_stretch_close(struct register_pressure *pressure, const struct stretch *stretch);

/* Adds a value to a node's or a stretch's counts. */
void glia_count_registers(int16_t counts[LIVE_COUNTERS], struct rtl_demand demand);

/* How many more registers are live after the node than before it. */
int glia_pressure_growth(struct register_pressure *pressure, const struct node *node);

int glia_pressure_limit(const struct register_pressure *pressure, const struct node *node,
                        unsigned class_number);

/* A class that the current attempt has raised past its limit anywhere, or -1. */
int glia_pressure_exceeded(const struct register_pressure *pressure);

/* BEFORE is the same block before registers were freed in it. Values that only pass through are
   cheap to spill, so let the block displace them, up to half as many as it used to spill. */
void glia_pressure_give_credit(struct register_pressure *pressure, struct flow_block *block,
                               const struct flow_block *before);

#endif
