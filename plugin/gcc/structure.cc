#include "plugin/gcc/internal.hh"

#include <ipa-utils.h>

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/structure.h"

static void drop_analyses() {
  free_dominance_info(CDI_DOMINATORS);
  free_dominance_info(CDI_POST_DOMINATORS);
  loops_state_set(LOOPS_NEED_FIXUP);
}

static profile_probability probability(double fraction) {
  return profile_probability::from_reg_br_prob_base(static_cast<int>(fraction * REG_BR_PROB_BASE))
      .guessed();
}

gcc_block gcc_block_create(gcc_block after, gcc_loop loop, double times) {
  const int64_t unit = 1024;
  drop_analyses();
  basic_block block = create_empty_bb(unwrap(after));
  block->count = unwrap(after)->count.apply_scale(static_cast<int64_t>(times * unit), unit);
  add_bb_to_loop(block, unwrap(loop));
  return wrap(block);
}

gcc_edge gcc_block_jump(gcc_block from, gcc_block to) {
  return wrap(make_single_succ_edge(unwrap(from), unwrap(to), EDGE_FALLTHRU));
}

void gcc_block_branch(gcc_block from, gcc_value condition, gcc_block if_true, gcc_block if_false,
                      double likelihood) {
  tree test = unwrap(condition);
  gcond *branch =
      gimple_build_cond(NE_EXPR, test, build_zero_cst(TREE_TYPE(test)), NULL_TREE, NULL_TREE);
  gimple *source = TREE_CODE(test) == SSA_NAME ? SSA_NAME_DEF_STMT(test) : nullptr;
  if (source) gimple_set_location(branch, gimple_location(source));
  gimple_stmt_iterator end = gsi_last_bb(unwrap(from));
  gsi_insert_after(&end, branch, GSI_NEW_STMT);
  make_edge(unwrap(from), unwrap(if_true), EDGE_TRUE_VALUE)->probability = probability(likelihood);
  make_edge(unwrap(from), unwrap(if_false), EDGE_FALSE_VALUE)->probability =
      probability(likelihood).invert();
}

void gcc_block_detach(gcc_block block) {
  drop_analyses();
  remove_edge(single_succ_edge(unwrap(block)));
}

gcc_loop gcc_loop_create(gcc_loop parent) {
  class loop *loop = alloc_loop();
  place_new_loop(cfun, loop);
  flow_loop_tree_node_add(unwrap(parent), loop);
  loop->finite_p = true;
  return wrap(loop);
}

void gcc_loop_set_ends(gcc_loop loop, gcc_block header, gcc_block latch) {
  unwrap(loop)->header = unwrap(header);
  unwrap(loop)->latch = unwrap(latch);
}

void gcc_loop_scale_frequency(gcc_loop loop, double factor) {
  auto_vec<gcc_block, 16> blocks;
  blocks.safe_grow(unwrap(loop)->num_nodes);
  gcc_loop_blocks_unordered(loop, blocks.address());
  for (gcc_block block : blocks)
    unwrap(block)->count = unwrap(block)->count.apply_probability(probability(factor));
}

bool gcc_loop_is_pinned(gcc_loop loop) {
  return unwrap(loop)->unroll || unwrap(loop)->dont_vectorize;
}

bool gcc_loop_has_no_dependences(gcc_loop loop) { return unwrap(loop)->safelen == INT_MAX; }

bool gcc_block_is_dead_end(gcc_block block) {
  return unwrap(block) != EXIT_BLOCK_PTR_FOR_FN(cfun) && EDGE_COUNT(unwrap(block)->succs) == 0;
}

bool gcc_block_is_failure_of(gcc_block block, gcc_loop loop) {
  if (!gcc_block_is_dead_end(block)) return false;
  for (edge link : unwrap(block)->preds)
    if (flow_bb_inside_loop_p(unwrap(loop), link->src)) return !gcc_loop_only_exit(loop);
  return false;
}

bool gcc_stmt_is_recursive_call(gcc_stmt stmt) {
  tree callee = is_gimple_call(unwrap(stmt)) ? gimple_call_fndecl(unwrap(stmt)) : NULL_TREE;
  return callee && recursive_call_p(cfun->decl, callee);
}

void gcc_name_replace_outside(gcc_value name, gcc_loop loop, gcc_value replacement, gcc_stmt kept) {
  imm_use_iterator uses;
  gimple *user = nullptr;
  FOR_EACH_IMM_USE_STMT (user, uses, unwrap(name)) {
    if (user == unwrap(kept) || flow_bb_inside_loop_p(unwrap(loop), gimple_bb(user))) continue;
    bool is_in_failure = gcc_block_is_failure_of(wrap(gimple_bb(user)), loop);
    if (is_in_failure && !is_gimple_debug(user)) continue;
    if (replacement && !is_in_failure) {
      use_operand_p use = nullptr;
      FOR_EACH_IMM_USE_ON_STMT (use, uses) SET_USE(use, unwrap(replacement));
    } else {
      gimple_debug_bind_reset_value(user);
    }
    update_stmt(user);
  }
}
