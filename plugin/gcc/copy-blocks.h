/* Copying blocks and leading edges to the copies. */
#ifndef REDELIM_GCC_COPY_BLOCKS_H
#define REDELIM_GCC_COPY_BLOCKS_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* Stricter than GCC's own test. It also refuses what would lose a loop's unrolling pragma. */
bool gcc_block_can_be_copied(gcc_block block);

/* Between these two, dominators and loops are stale, and an SSA name of a copied block stands for
   whichever of its instances reaches the use. */
void gcc_copying_begin(void);
void gcc_copying_end(void);

/* The copy has BLOCK's count, its successors in the same order, and no predecessor. */
gcc_block gcc_block_copy(gcc_block block);
void gcc_block_scale_count(gcc_block block, double share);

/* COPY is LINK's target or a copy of it. LINK keeps its phi arguments. */
void gcc_edge_lead_to_copy(gcc_edge link, gcc_block copy);

GCC_BRIDGE_END

#endif
