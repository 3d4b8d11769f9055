/* Registers before allocation: their kinds, the classes they compete for, and liveness. */
#ifndef REDELIM_GCC_RTL_REGISTERS_H
#define REDELIM_GCC_RTL_REGISTERS_H

#include "plugin/gcc/rtl-handles.h"

GCC_BRIDGE_BEGIN

enum rtl_register_kind {
  RTL_PSEUDO,
  RTL_FRAME_BASE,  /* the stack, frame or argument pointer */
  RTL_STATUS,      /* condition codes */
  RTL_ALLOCATABLE, /* a hard register that carries an argument or a result */
  RTL_RESERVED,    /* any other hard register */
};

enum rtl_register_kind rtl_register_kind_of(rtl_register reg);

/* Every register that exists so far has a number below the limit. */
unsigned rtl_register_limit(void);

/* Whether GCC knows that the register holds a pointer. */
bool rtl_register_is_pointer(rtl_register reg);

/* The allocator's pressure classes, numbered from 0. */
enum { RTL_CLASS_LIMIT = 6 };
unsigned rtl_class_count(void);
const char *rtl_class_name(unsigned number);

/* How many of the class's registers the current function can allocate. */
unsigned rtl_class_size(unsigned number);

/* The class that a pseudo or an allocatable register belongs in, and how many of it it takes. */
struct rtl_demand {
  unsigned char class_number, count;
};
struct rtl_demand rtl_register_demand(rtl_register reg);
struct rtl_demand rtl_value_demand(rtl_value value);

/* Brings liveness up to date, for the two questions after it. */
void rtl_compute_liveness(void);
void rtl_block_visit_live_out(rtl_block block, void (*visit)(void *data, rtl_register reg),
                              void *data);
bool rtl_register_is_live_at_entry(rtl_register reg);

GCC_BRIDGE_END

#endif
