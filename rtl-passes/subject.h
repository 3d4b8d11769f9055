/* The load that one query is about, with the address arithmetic that has to travel with it. */
#ifndef REDELIM_RTL_SUBJECT_H
#define REDELIM_RTL_SUBJECT_H

#include "rtl-passes/glia.h"

enum { ESCORT_LIMIT = 8, VARIABLE_LIMIT = 8 };

/* The thesis moves a[k][l] as one expression. Here the instructions just above the load compute its
   address; those that it has to pass are its escort, and are repeated where it lands. */
struct subject {
  struct node *node;
  rtl_value load;   /* as the node has it, perhaps with weaker claims */
  rtl_value folded; /* the same, with the escort substituted into its address */

  struct node *escort[ESCORT_LIMIT]; /* nearest first */
  unsigned escort_count;

  rtl_register variables[VARIABLE_LIMIT]; /* Var(ar): what FOLDED is computed from */
  unsigned variable_count;

  bool avoids_crowds; /* whether to stay out of places that have no register to spare */
  struct rtl_demand demand;
};

/* Returns false if the address is too involved. */
bool glia_subject_init(struct glia *glia, struct subject *subject, struct node *load);

/* Two ways of moving it. */
struct subject_choice {
  struct subject near; /* as far as the closest reference within the block */
  unsigned near_closeness;
  struct subject far; /* out of the block */
  bool can_leave;
};

void glia_choose_escorts(const struct glia *glia, const struct subject *plain,
                         struct subject_choice *choice);

/* SameAddr and nCI as the mode sees them: 0, or how close the node's reference is. */
unsigned glia_subject_closeness(const struct glia *glia, const struct subject *subject,
                                const struct node *node);

/* Transp, in two parts: the value in memory and the room to hold it, and the address. */
bool glia_subject_can_pass(const struct glia *glia, const struct subject *subject,
                           const struct node *node);
bool glia_subject_address_survives(const struct subject *subject, const struct node *node);

/* Emits the subject's load into TARGET, after its escort unless that folds into the address.
   Returns the number of instructions, or 0 if the target cannot do it. */
unsigned glia_subject_emit(const struct subject *subject, rtl_register target,
                           rtl_insn insns[ESCORT_LIMIT + 1]);

#endif
