/* The current function's blocks, edges, dominators and loops. */
#ifndef REDELIM_GCC_CFG_H
#define REDELIM_GCC_CFG_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

unsigned gcc_function_id(void);
const char *gcc_function_name(void);
gcc_location gcc_function_location(void);
gcc_block gcc_function_entry(void); /* These two hold no statements. */
gcc_block gcc_function_exit(void);
bool gcc_function_optimizes_size(void);
bool gcc_function_has_abnormal_flow(void); /* setjmp, or a non-local or computed goto. */

/* Fills ORDER, of gcc_block_id_limit() entries, with the reachable blocks but entry and exit. */
unsigned gcc_function_reverse_postorder(gcc_block *order);

unsigned gcc_block_id_limit(void);
unsigned gcc_block_id(gcc_block block);
gcc_block gcc_block_with_id(unsigned id); /* NULL for an unused number. */
unsigned gcc_block_pred_count(gcc_block block);
unsigned gcc_block_succ_count(gcc_block block);
gcc_edge gcc_block_pred(gcc_block block, unsigned index); /* In the order of phi arguments. */
gcc_edge gcc_block_succ(gcc_block block, unsigned index);
gcc_loop gcc_block_loop(gcc_block block);
double gcc_block_frequency(gcc_block block);    /* Runs for each call of the function. */
bool gcc_block_optimizes_size(gcc_block block); /* Cold, or -Os. */

/* Dominators are computed on first use, and the bridge's edits keep them. */
gcc_block gcc_block_dominator(gcc_block block);
gcc_block gcc_block_first_dominated(gcc_block block);
gcc_block gcc_block_next_dominated(gcc_block sibling);
bool gcc_block_dominates(gcc_block above, gcc_block below);

gcc_block gcc_edge_source(gcc_edge link);
gcc_block gcc_edge_target(gcc_edge link);
unsigned gcc_edge_pred_index(gcc_edge link);
double gcc_edge_frequency(gcc_edge link);
bool gcc_edge_is_abnormal(gcc_edge link); /* Exception edges too. */
bool gcc_edge_is_true(gcc_edge link);
gcc_block gcc_edge_split(gcc_edge link);

/* Gives every loop a preheader and one latch, and readies exits, irreducible regions and scalar
   evolution until the pass ends. It may add empty blocks. Inside GCC's loop pipeline all this
   already holds; there, and only there, edits must keep loop-closed SSA, which
   gcc_ssa_update restores. */
void gcc_loops_prepare(void);

/* Drops the evolutions and the bounds that GCC has cached, which name statements that may have been
   removed. The numbers of iterations that it has concluded from them stay. */
void gcc_loops_forget_analyses(void);

gcc_loop gcc_loop_root(void); /* The whole function, at depth 0. */
unsigned gcc_loop_id_limit(void);
unsigned gcc_loop_id(gcc_loop loop);
gcc_loop gcc_loop_with_id(unsigned id); /* NULL for an unused number. */
unsigned gcc_loop_depth(gcc_loop loop);
gcc_loop gcc_loop_parent(gcc_loop loop);
gcc_loop gcc_loop_first_child(gcc_loop loop);
gcc_loop gcc_loop_next_sibling(gcc_loop loop);
gcc_block gcc_loop_header(gcc_loop loop);
gcc_block gcc_loop_latch(gcc_loop loop);
bool gcc_loop_contains(gcc_loop loop, gcc_block block);
unsigned gcc_loop_block_count(gcc_loop loop);
bool gcc_loop_is_finite(gcc_loop loop); /* From what GCC has already recorded. */
gcc_location gcc_loop_location(gcc_loop loop);
gcc_edge gcc_loop_only_exit(gcc_loop loop); /* Found by search; NULL unless there is just one. */
void gcc_loop_blocks_unordered(gcc_loop loop, gcc_block *blocks); /* Needs no dominators. */

/* A mark for a loop that is kept only for when the checks before a better one fail. It lasts from
   pass to pass, goes to the loop's copies, and covers the loops inside. */
void gcc_loop_mark_fallback(gcc_loop loop);
bool gcc_block_is_in_fallback(gcc_block block);

/* These need gcc_loops_prepare. */
gcc_edge gcc_loop_entry(gcc_loop loop);
gcc_edge gcc_loop_back_edge(gcc_loop loop);

/* Fills BLOCKS, of gcc_loop_block_count entries, each after its dominators. */
void gcc_loop_blocks(gcc_loop loop, gcc_block *blocks);

GCC_BRIDGE_END

#endif
