/* Making RTL instructions, and changing the function. */
#ifndef REDELIM_GCC_RTL_EDIT_H
#define REDELIM_GCC_RTL_EDIT_H

#include "plugin/gcc/rtl-handles.h"

GCC_BRIDGE_BEGIN

/* These leave the function as it is. What they make has no effect until it is placed. */

/* A fresh pseudo that can hold VALUE, or whatever REG holds. */
rtl_register rtl_make_register_for(rtl_value value);
rtl_register rtl_make_register_like(rtl_register reg);

/* Whether one instruction can load it into a register. */
bool rtl_can_load(rtl_value load);

/* `TARGET = LOAD` with no clobbers, at ORIGINAL's source line; none if the target has no such. */
rtl_insn rtl_make_load(rtl_register target, rtl_value load, rtl_insn original);

/* The assignment ORIGINAL with both sides replaced; none if the target has no such. */
rtl_insn rtl_make_copy(rtl_insn original, rtl_register target, rtl_value source);

/* Whether INSN could read REG in place of LOAD, one of its own parts. */
bool rtl_insn_can_replace_load(rtl_insn insn, rtl_value load, rtl_register reg);

/* The rest change the function. */

void rtl_insn_replace_load(rtl_insn insn, rtl_value load, rtl_register reg);

/* Writes BASE + OFFSET for the pseudo REG in INSN's addresses, if the target accepts that. */
bool rtl_insn_rebase(rtl_insn insn, rtl_register reg, rtl_register base, int64_t offset);

rtl_value rtl_insn_copy_pattern(rtl_insn insn);
void rtl_insn_set_pattern(rtl_insn insn, rtl_value pattern);

/* Puts a new instruction, or one from further down BLOCK, after PREVIOUS, or first if that is none.
   Drops the notes and debug bindings that the move makes false. */
void rtl_insn_place(rtl_insn insn, rtl_block block, rtl_insn previous);

/* Queues a new instruction for an edge, behind those queued before. */
void rtl_insn_place_on_edge(rtl_insn insn, rtl_edge link);

/* Keeps a read in order with other pinned reads, through allocation and scheduling. */
void rtl_insn_pin_read(rtl_insn insn);

/* On a target that schedules before it allocates, exempts the block from scheduling. */
void rtl_block_keep_pressure(rtl_block block);

/* Splits the edges that have instructions queued, and deletes the code left without a use. */
void rtl_finish_edits(void);

GCC_BRIDGE_END

#endif
