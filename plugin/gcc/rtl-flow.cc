#include "plugin/gcc/internal.hh"

#include "plugin/gcc/rtl-internal.hh"

#include <cfgbuild.h>

#include "plugin/gcc/rtl-flow.h"

namespace {

rtl_block unless_exit(basic_block block) {
  return block == EXIT_BLOCK_PTR_FOR_FN(cfun) ? nullptr : block;
}

double per_call(profile_count count) {
  return count.to_sreal_scale(ENTRY_BLOCK_PTR_FOR_FN(cfun)->count).to_double();
}

} // namespace

bool rtl_function_has_hidden_edges(void) { return cfun->calls_setjmp || cfun->has_nonlocal_label; }

unsigned rtl_function_size(void) {
  unsigned size = 0;
  for (const rtx_insn *insn = get_insns(); insn; insn = NEXT_INSN(insn))
    size += NONDEBUG_INSN_P(insn);
  return size;
}

gcc_location rtl_function_location(void) { return {DECL_SOURCE_LOCATION(current_function_decl)}; }

rtl_block rtl_first_block(void) { return unless_exit(ENTRY_BLOCK_PTR_FOR_FN(cfun)->next_bb); }

rtl_block rtl_block_next(rtl_block block) { return unless_exit(block->next_bb); }

unsigned rtl_block_index_limit(void) { return unsigned(last_basic_block_for_fn(cfun)); }

unsigned rtl_block_index(rtl_block block) { return unsigned(block->index); }

unsigned rtl_blocks_in_order(rtl_block *blocks) {
  auto_vec<int> postorder;
  postorder.safe_grow(rtl_block_index_limit());
  unsigned count = unsigned(post_order_compute(postorder.address(), false, false));
  for (unsigned i = 0; i < count; i++)
    blocks[i] = BASIC_BLOCK_FOR_FN(cfun, unsigned(postorder[count - 1 - i]));
  return count;
}

bool rtl_block_is_hot(rtl_block block) { return optimize_bb_for_speed_p(block); }

double rtl_block_frequency(rtl_block block) { return per_call(block->count); }

double rtl_edge_frequency(rtl_edge link) { return per_call(link->count()); }

unsigned rtl_block_predecessor_count(rtl_block block) { return EDGE_COUNT(block->preds); }

unsigned rtl_block_successor_count(rtl_block block) { return EDGE_COUNT(block->succs); }

rtl_edge rtl_block_successor(rtl_block block, unsigned position) {
  return EDGE_SUCC(block, position);
}

rtl_block rtl_edge_destination(rtl_edge link) { return unless_exit(link->dest); }

bool rtl_edge_is_normal(rtl_edge link) {
  return !(link->flags & (EDGE_COMPLEX | EDGE_CROSSING | EDGE_FAKE));
}

bool rtl_edge_can_be_split(rtl_edge link) {
  const rtx_insn *last = BB_END(link->src);
  return JUMP_P(last) && any_condjump_p(last) && onlyjump_p(last);
}

rtl_insn rtl_block_first_insn(rtl_block block) { return rtl_insn_next(BB_HEAD(block)); }

rtl_insn rtl_insn_next(rtl_insn insn) {
  const rtx_insn *last = BB_END(BLOCK_FOR_INSN(insn));
  for (rtx_insn *at = insn; at != last;) {
    at = NEXT_INSN(at);
    if (NONDEBUG_INSN_P(at)) return at;
  }
  return nullptr;
}

bool rtl_insn_ends_block(rtl_insn insn) { return control_flow_insn_p(insn); }
