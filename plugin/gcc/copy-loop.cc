#include "plugin/gcc/internal.hh"

#include <bversion.h>
#include <cfgloopmanip.h>

#include "plugin/gcc/copy-loop.h"

#include "plugin/gcc/copy-blocks.h"

#if BUILDING_GCC_MAJOR < 12
#define gimple_duplicate_loop_body_to_header_edge gimple_duplicate_loop_to_header_edge
#endif

static bool can_copy(basic_block block) {
  if (block->flags & BB_IRREDUCIBLE_LOOP) return false;
  for (edge link : block->succs)
    if (link->flags & EDGE_COMPLEX) return false;
  return gcc_block_can_be_copied(wrap(block));
}

bool gcc_loop_can_copy(gcc_loop loop) {
  class loop *body = unwrap(loop);
  if (!loops_state_satisfies_p(LOOPS_NORMAL | LOOP_CLOSED_SSA) || !loop_outer(body)) return false;
  basic_block *blocks = get_loop_body(body);
  bool all = true;
  for (unsigned i = 0; all && i < body->num_nodes; i++) all = can_copy(blocks[i]);
  free(blocks);
  return all;
}

static void count_one_less(widest_int *iterations) {
  if (*iterations != 0) *iterations -= 1;
}

bool gcc_loop_peel(gcc_loop loop) {
  class loop *body = unwrap(loop);
  calculate_dominance_info(CDI_DOMINATORS);
  auto_sbitmap never_exits(2);
  bitmap_clear(never_exits);
  initialize_original_copy_tables();
  bool peeled = gimple_duplicate_loop_body_to_header_edge(
      body, loop_preheader_edge(body), 1, never_exits, nullptr, nullptr, DLTHE_FLAG_UPDATE_FREQ);
  free_original_copy_tables();
  if (!peeled) return false;
  free_numbers_of_iterations_estimates(body);
  if (body->any_upper_bound) count_one_less(&body->nb_iterations_upper_bound);
  if (body->any_likely_upper_bound) count_one_less(&body->nb_iterations_likely_upper_bound);
  if (body->any_estimate) count_one_less(&body->nb_iterations_estimate);
  return true;
}

gcc_loop gcc_loop_guard(gcc_loop loop, gcc_value condition) {
  calculate_dominance_info(CDI_DOMINATORS);
  tree test = build2(NE_EXPR, boolean_type_node, unwrap(condition),
                     build_zero_cst(TREE_TYPE(unwrap(condition))));
  profile_probability likely = profile_probability::very_likely();
  initialize_original_copy_tables();
  class loop *copy = loop_version(unwrap(loop), test, nullptr, likely, likely.invert(), likely,
                                  likely.invert(), true);
  free_original_copy_tables();
  free_numbers_of_iterations_estimates(unwrap(loop));
  return wrap(copy);
}
