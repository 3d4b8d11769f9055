/* Handles for GCC's RTL: opaque pointers like those of handles.h, with NULL for none. */
#ifndef REDELIM_GCC_RTL_HANDLES_H
#define REDELIM_GCC_RTL_HANDLES_H

#include "plugin/gcc/handles.h"

typedef struct basic_block_def *rtl_block;
typedef struct edge_def *rtl_edge;
typedef struct rtx_insn *rtl_insn;
typedef struct rtx_def *rtl_value; /* A register, a constant, arithmetic or a memory reference. */

/* A register, hard or pseudo, by GCC's number for it. */
typedef struct {
  unsigned number;
} rtl_register;

#endif
