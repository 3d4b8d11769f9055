/* The thesis's flow graph, with one instruction to a node. Motion is tried out on this graph and
   can be undone; the function itself changes only at the very end, in rewrite.c. */
#ifndef REDELIM_RTL_GRAPH_H
#define REDELIM_RTL_GRAPH_H

#include "plugin/gcc/rtl-insns.h"
#include "plugin/gcc/rtl-registers.h"
#include "plugin/support/arena.h"

struct reference;
struct site;

/* Live condition codes and live argument registers are counted like two more classes. */
enum { LIVE_STATUS = RTL_CLASS_LIMIT, LIVE_HARD, LIVE_COUNTERS };

struct register_list {
  const rtl_register *items;
  unsigned count;
  uint32_t last; /* bit i: item i is dead after the node */
};

struct node {
  struct flow_block *block;
  struct node *previous, *next; /* within the block */
  rtl_insn insn;                /* none in a head, and in the tail of a block that falls through */
  struct rtl_effects effects;
  struct register_list reads, writes;
  const struct reference *reference; /* if it touches an array */
  int16_t pressure[LIVE_COUNTERS];   /* after the node */

  bool awaits_query;

  /* What the rewrite has to do. */
  bool is_placed;          /* it is new, or has moved up */
  bool is_pinned;          /* it belongs to a group whose order must reach the assembly */
  rtl_value replaced_load; /* it is to read TEMPORARY in place of this */
  rtl_register temporary;
  struct node *split_from; /* it is the load of that node, unchanged and for it alone */

  unsigned saved_in; /* the last attempt that saved it for undoing */
  struct saved_node *saved;
  struct site *site; /* may be left over from an earlier region */
};

/* A basic block, or a critical edge. Its head is empty, and its tail is its jump, if it has one. */
struct flow_block {
  rtl_block block;
  rtl_edge edge;
  struct node head, tail;
  struct flow_block **predecessors, **successors;
  unsigned predecessor_count, successor_count;
  bool leaves_function;
  bool is_hot;
  double frequency;
  bool is_crowded;             /* it needed more registers than there are before anything moved */
  int credit[RTL_CLASS_LIMIT]; /* how far past its limit each class may go here */
  unsigned order;              /* topological, but for back edges */
};

struct saved_node {
  struct node *node;
  struct node state;
  int16_t pressure[LIVE_COUNTERS]; /* before the attempt, at the place where the node now is */
  struct saved_node *next;
};

struct graph {
  struct arena *arena;
  struct flow_block **blocks; /* in order */
  unsigned block_count, edge_count, node_count;

  struct definition *definitions; /* by register number, for those that the function came with */
  unsigned register_count;

  unsigned attempt;
  struct saved_node *saved, *spare;
};

void glia_graph_build(struct graph *graph, struct arena *arena);

/* What is assigned to REG, if one instruction does so and no other writes it; or else null. */
rtl_value glia_sole_source(const struct graph *graph, rtl_register reg);

/* A node for a new instruction, in no block yet. */
struct node *glia_node_new(struct graph *graph, rtl_insn insn);

/* The registers in the address that the node reads from. */
struct register_list glia_node_address_registers(struct graph *graph, const struct node *node);

/* An attempt ends when the next begins, or is undone. Save a node before changing it. */
void glia_attempt_begin(struct graph *graph);
void glia_attempt_undo(struct graph *graph);
void glia_node_save(struct graph *graph, struct node *node);

/* Puts a new node, or one from further down the block, after PREVIOUS. */
void glia_node_place(struct graph *graph, struct node *node, struct node *previous);

/* Makes the node read TEMPORARY in place of its load. */
void glia_node_replace_load(struct graph *graph, struct node *node, rtl_register temporary);

static inline bool node_is_head(const struct node *node) { return !node->previous; }
static inline bool node_is_tail(const struct node *node) { return !node->next; }

/* A load whose only user came all the way along need not be split out of it after all. */
static inline bool folds_back(const struct node *load) {
  return load->split_from && load->split_from == load->next && load->next->effects.is_movable;
}

/* Whether arithmetic can go after PLACE. It may clobber the condition codes, or need the very
   register that holds an argument. */
static inline bool can_follow(const struct rtl_effects *arithmetic, const struct node *place) {
  return !place->pressure[LIVE_HARD] &&
         !(arithmetic->clobbers_status && place->pressure[LIVE_STATUS]);
}

/* The position of REG in the list, or its length. */
static inline unsigned register_position(const struct register_list *list, rtl_register reg) {
  unsigned position = 0;
  while (position < list->count && list->items[position].number != reg.number) position++;
  return position;
}

static inline bool has_register(const struct register_list *list, rtl_register reg) {
  return register_position(list, reg) < list->count;
}

static inline bool share_register(const struct register_list *first,
                                  const struct register_list *second) {
  for (unsigned i = 0; i < first->count; i++)
    if (has_register(second, first->items[i])) return true;
  return false;
}

/* Items past the mask's width are never known to be dead, which only overstates pressure. */
enum { LAST_MASK_WIDTH = 32 };

static inline bool is_last_mention(const struct register_list *list, unsigned position) {
  return position < LAST_MASK_WIDTH && (list->last >> position & 1);
}

#endif
