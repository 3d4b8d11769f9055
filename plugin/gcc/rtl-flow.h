/* The current function's blocks, edges and instructions, on RTL. */
#ifndef REDELIM_GCC_RTL_FLOW_H
#define REDELIM_GCC_RTL_FLOW_H

#include "plugin/gcc/rtl-handles.h"

GCC_BRIDGE_BEGIN

/* Whether control can arrive where the graph shows no edge, as after `setjmp`. */
bool rtl_function_has_hidden_edges(void);

/* The number of instructions, not counting debug ones. */
unsigned rtl_function_size(void);
gcc_location rtl_function_location(void);

/* Blocks in the order of the listing, without the artificial entry and exit. */
rtl_block rtl_first_block(void);
rtl_block rtl_block_next(rtl_block block);

/* Every block's index is below the limit. */
unsigned rtl_block_index_limit(void);
unsigned rtl_block_index(rtl_block block);

/* Fills BLOCKS, which has room for the index limit, in reverse postorder. Returns their number. */
unsigned rtl_blocks_in_order(rtl_block *blocks);

bool rtl_block_is_hot(rtl_block block);

/* Executions for each call of the function. */
double rtl_block_frequency(rtl_block block);
double rtl_edge_frequency(rtl_edge link);

unsigned rtl_block_predecessor_count(rtl_block block);
unsigned rtl_block_successor_count(rtl_block block);
rtl_edge rtl_block_successor(rtl_block block, unsigned position);

/* None if the edge leaves the function. */
rtl_block rtl_edge_destination(rtl_edge link);

/* Whether the edge is neither abnormal, nor taken by an exception, nor between sections. */
bool rtl_edge_is_normal(rtl_edge link);

/* Whether a normal edge out of a fork can be given a block of its own. */
bool rtl_edge_can_be_split(rtl_edge link);

/* A block's instructions, without notes, labels and debug instructions. */
rtl_insn rtl_block_first_insn(rtl_block block);
rtl_insn rtl_insn_next(rtl_insn insn);

/* Whether nothing can follow the instruction within its block. */
bool rtl_insn_ends_block(rtl_insn insn);

GCC_BRIDGE_END

#endif
