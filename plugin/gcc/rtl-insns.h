/* What an RTL instruction reads, writes and tolerates. */
#ifndef REDELIM_GCC_RTL_INSNS_H
#define REDELIM_GCC_RTL_INSNS_H

#include "plugin/gcc/rtl-handles.h"

GCC_BRIDGE_BEGIN

struct rtl_effects {
  /* Nothing may cross it: a call, asm, fence, volatile access or change to the stack, or it may
     throw, or it touches memory in ways that the two references below do not cover. */
  bool is_barrier;
  /* It is one assignment among pseudos and memory, so only its operands tie it to its place. */
  bool is_movable;
  bool clobbers_status; /* as a movable instruction, it also destroys the condition codes */
  rtl_value read_memory, written_memory;
  /* The read, with any extension, if a separate instruction could make it in its stead. */
  rtl_value load;
};

struct rtl_effects rtl_insn_effects(rtl_insn insn);

/* Calls VISIT for each mention of a register. Writing part of one also reads it. */
enum rtl_mention { RTL_READ, RTL_READ_FOR_LOAD, RTL_WRITE };
typedef void rtl_register_visitor(void *data, rtl_register reg, enum rtl_mention mention);
void rtl_insn_visit_registers(rtl_insn insn, rtl_register_visitor *visit, void *data);

/* If the instruction assigns to a whole pseudo and does nothing else of use, gives both sides. */
bool rtl_insn_is_assignment(rtl_insn insn, rtl_register *target, rtl_value *source);

/* Whether a copy of this movable assignment could run anywhere without a trap. */
bool rtl_insn_can_be_repeated(rtl_insn insn);

/* The largest of the constants that the instruction adds and the sizes of the objects it names. */
uint64_t rtl_insn_reach(rtl_insn insn);

unsigned rtl_insn_id(rtl_insn insn);

gcc_location rtl_insn_location(rtl_insn insn);

GCC_BRIDGE_END

#endif
