#include "rtl-passes/rewrite.h"

#include "plugin/gcc/rtl-edit.h"

static void fold_back(struct node *load) {
  struct node *user = load->next;
  user->replaced_load = NULL;
  user->is_placed = true;
  user->is_pinned = load->is_pinned;
  user->effects.read_memory = load->effects.read_memory;
  user->reference = load->reference;
  load->insn = NULL;
}

static void rewrite_block(struct flow_block *block) {
  rtl_insn previous = NULL;
  for (struct node *node = &block->head; node; node = node->next) {
    if (folds_back(node)) fold_back(node);
    if (!node->insn) continue;
    if (node->replaced_load)
      rtl_insn_replace_load(node->insn, node->replaced_load, node->temporary);
    if (node->is_placed && block->edge)
      rtl_insn_place_on_edge(node->insn, block->edge);
    else if (node->is_placed)
      rtl_insn_place(node->insn, block->block, previous);
    previous = node->insn;
  }
}

/* The scheduler would put any unpinned load between the members of a group. But a pinned load
   cannot be repeated in place of a spill, so a crowded block gets only its groups pinned. */
static void pin_block(const struct flow_block *block) {
  bool has_group = false;
  for (const struct node *node = &block->head; node; node = node->next)
    has_group |= node->is_pinned;
  if (!has_group) return;
  /* An early scheduler would hoist the whole chain of pinned loads, and spill it. */
  if (block->block) rtl_block_keep_pressure(block->block);
  for (const struct node *node = &block->head; node; node = node->next)
    if (node->insn && node->reference && !node->effects.written_memory &&
        (!block->is_crowded || node->is_pinned))
      rtl_insn_pin_read(node->insn);
}

void glia_rewrite_function(struct glia *glia) {
  for (unsigned i = 0; i < glia->graph.block_count; i++) {
    rewrite_block(glia->graph.blocks[i]);
    pin_block(glia->graph.blocks[i]);
  }
  rtl_finish_edits();
}
