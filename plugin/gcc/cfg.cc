#include "plugin/gcc/internal.hh"

#include "plugin/gcc/cfg.h"

unsigned gcc_function_id(void) { return DECL_UID(cfun->decl); }
const char *gcc_function_name(void) { return function_name(cfun); }
gcc_location gcc_function_location(void) { return {DECL_SOURCE_LOCATION(cfun->decl)}; }
gcc_block gcc_function_entry(void) { return wrap(ENTRY_BLOCK_PTR_FOR_FN(cfun)); }
gcc_block gcc_function_exit(void) { return wrap(EXIT_BLOCK_PTR_FOR_FN(cfun)); }
bool gcc_function_optimizes_size(void) { return optimize_function_for_size_p(cfun); }

bool gcc_function_has_abnormal_flow(void) {
  if (cfun->calls_setjmp || cfun->has_nonlocal_label) return true;
  basic_block block = nullptr;
  FOR_EACH_BB_FN (block, cfun)
    for (edge link : block->preds)
      if (link->flags & EDGE_ABNORMAL) return true;
  return false;
}

unsigned gcc_function_reverse_postorder(gcc_block *order) {
  auto_vec<int> ids;
  ids.safe_grow(gcc_block_id_limit());
  auto count =
      static_cast<unsigned>(pre_and_rev_post_order_compute_fn(cfun, nullptr, ids.address(), false));
  /* The order ends at the last slot that a function with no unreachable block would fill. */
  unsigned first = static_cast<unsigned>(n_basic_blocks_for_fn(cfun) - NUM_FIXED_BLOCKS) - count;
  for (unsigned i = 0; i < count; i++)
    order[i] = gcc_block_with_id(static_cast<unsigned>(ids[first + i]));
  return count;
}

unsigned gcc_block_id_limit(void) { return static_cast<unsigned>(last_basic_block_for_fn(cfun)); }
unsigned gcc_block_id(gcc_block block) { return static_cast<unsigned>(unwrap(block)->index); }
gcc_block gcc_block_with_id(unsigned id) { return wrap(BASIC_BLOCK_FOR_FN(cfun, id)); }
unsigned gcc_block_pred_count(gcc_block block) { return EDGE_COUNT(unwrap(block)->preds); }
unsigned gcc_block_succ_count(gcc_block block) { return EDGE_COUNT(unwrap(block)->succs); }
gcc_edge gcc_block_pred(gcc_block block, unsigned index) {
  return wrap(EDGE_PRED(unwrap(block), index));
}
gcc_edge gcc_block_succ(gcc_block block, unsigned index) {
  return wrap(EDGE_SUCC(unwrap(block), index));
}
gcc_loop gcc_block_loop(gcc_block block) { return wrap(unwrap(block)->loop_father); }

static double frequency(profile_count count) {
  return count.to_sreal_scale(ENTRY_BLOCK_PTR_FOR_FN(cfun)->count).to_double();
}

double gcc_block_frequency(gcc_block block) { return frequency(unwrap(block)->count); }
bool gcc_block_optimizes_size(gcc_block block) { return optimize_bb_for_size_p(unwrap(block)); }

static cdi_direction dominators() {
  if (!dom_info_available_p(CDI_DOMINATORS)) calculate_dominance_info(CDI_DOMINATORS);
  return CDI_DOMINATORS;
}

gcc_block gcc_block_dominator(gcc_block block) {
  return wrap(get_immediate_dominator(dominators(), unwrap(block)));
}
gcc_block gcc_block_first_dominated(gcc_block block) {
  return wrap(first_dom_son(dominators(), unwrap(block)));
}
gcc_block gcc_block_next_dominated(gcc_block sibling) {
  return wrap(next_dom_son(dominators(), unwrap(sibling)));
}
bool gcc_block_dominates(gcc_block above, gcc_block below) {
  return dominated_by_p(dominators(), unwrap(below), unwrap(above));
}

gcc_block gcc_edge_source(gcc_edge link) { return wrap(unwrap(link)->src); }
gcc_block gcc_edge_target(gcc_edge link) { return wrap(unwrap(link)->dest); }
unsigned gcc_edge_pred_index(gcc_edge link) { return unwrap(link)->dest_idx; }
double gcc_edge_frequency(gcc_edge link) { return frequency(unwrap(link)->count()); }
bool gcc_edge_is_abnormal(gcc_edge link) { return unwrap(link)->flags & EDGE_COMPLEX; }
bool gcc_edge_is_true(gcc_edge link) { return unwrap(link)->flags & EDGE_TRUE_VALUE; }
gcc_block gcc_edge_split(gcc_edge link) { return wrap(split_edge(unwrap(link))); }

static void finish_loops() {
  free_numbers_of_iterations_estimates(cfun);
  scev_finalize();
  loop_optimizer_finalize();
}

void gcc_loops_prepare(void) {
  if (scev_initialized_p()) return;
  quiet_dump quiet;
  loop_optimizer_init(LOOPS_NORMAL | LOOPS_HAVE_RECORDED_EXITS);
  scev_initialize();
  at_pass_end(finish_loops);
}

void gcc_loops_forget_analyses(void) {
  if (!scev_initialized_p()) return;
  free_numbers_of_iterations_estimates(cfun);
  scev_reset();
}

gcc_loop gcc_loop_root(void) { return wrap(current_loops->tree_root); }
unsigned gcc_loop_id_limit(void) { return number_of_loops(cfun); }
unsigned gcc_loop_id(gcc_loop loop) { return static_cast<unsigned>(unwrap(loop)->num); }
gcc_loop gcc_loop_with_id(unsigned id) { return wrap(get_loop(cfun, id)); }
unsigned gcc_loop_depth(gcc_loop loop) { return loop_depth(unwrap(loop)); }
gcc_loop gcc_loop_parent(gcc_loop loop) { return wrap(loop_outer(unwrap(loop))); }
gcc_loop gcc_loop_first_child(gcc_loop loop) { return wrap(unwrap(loop)->inner); }
gcc_loop gcc_loop_next_sibling(gcc_loop loop) { return wrap(unwrap(loop)->next); }
gcc_block gcc_loop_header(gcc_loop loop) { return wrap(unwrap(loop)->header); }
gcc_block gcc_loop_latch(gcc_loop loop) { return wrap(unwrap(loop)->latch); }
bool gcc_loop_contains(gcc_loop loop, gcc_block block) {
  return flow_bb_inside_loop_p(unwrap(loop), unwrap(block));
}
unsigned gcc_loop_block_count(gcc_loop loop) { return unwrap(loop)->num_nodes; }

bool gcc_loop_is_finite(gcc_loop loop) {
  return unwrap(loop)->finite_p || unwrap(loop)->any_upper_bound;
}

static location_t last_location(basic_block block) {
  for (auto at = gsi_last_nondebug_bb(block); !gsi_end_p(at); gsi_prev_nondebug(&at))
    if (LOCATION_LOCUS(gimple_location(gsi_stmt(at))) > BUILTINS_LOCATION)
      return gimple_location(gsi_stmt(at));
  return UNKNOWN_LOCATION;
}

/* Of several exits, the one that the loop statement itself tests is usually at the bottom. */
gcc_location gcc_loop_location(gcc_loop loop) {
  if (!loop_outer(unwrap(loop))) return {UNKNOWN_LOCATION};
  edge exit = single_exit(unwrap(loop));
  basic_block latch = unwrap(loop)->latch, test = exit ? exit->src : nullptr;
  if (!test && latch && single_pred_p(latch) &&
      loop_exits_from_bb_p(unwrap(loop), single_pred(latch)))
    test = single_pred(latch);
  location_t location = test ? last_location(test) : UNKNOWN_LOCATION;
  return {location == UNKNOWN_LOCATION ? last_location(unwrap(loop)->header) : location};
}

/* GCC copies a loop's constraints along with it, and looks only at the lowest bits. */
constexpr unsigned FALLBACK = 1U << 30;

void gcc_loop_mark_fallback(gcc_loop loop) { loop_constraint_set(unwrap(loop), FALLBACK); }

bool gcc_block_is_in_fallback(gcc_block block) {
  for (class loop *loop = unwrap(block)->loop_father; loop; loop = loop_outer(loop))
    if (loop_constraint_set_p(loop, FALLBACK)) return true;
  return false;
}

gcc_edge gcc_loop_entry(gcc_loop loop) { return wrap(loop_preheader_edge(unwrap(loop))); }
gcc_edge gcc_loop_back_edge(gcc_loop loop) { return wrap(loop_latch_edge(unwrap(loop))); }

void gcc_loop_blocks(gcc_loop loop, gcc_block *blocks) {
  dominators();
  basic_block *body = get_loop_body_in_dom_order(unwrap(loop));
  for (unsigned i = 0; i < unwrap(loop)->num_nodes; i++) blocks[i] = wrap(body[i]);
  free(body);
}

void gcc_loop_blocks_unordered(gcc_loop loop, gcc_block *blocks) {
  hash_set<basic_block> seen;
  unsigned count = 0;
  auto reach = [&](basic_block block) {
    if (flow_bb_inside_loop_p(unwrap(loop), block) && !seen.add(block))
      blocks[count++] = wrap(block);
  };
  reach(unwrap(loop)->header);
  for (unsigned done = 0; done < count; done++)
    for (edge link : unwrap(blocks[done])->succs) reach(link->dest);
  gcc_assert(count == unwrap(loop)->num_nodes);
}

gcc_edge gcc_loop_only_exit(gcc_loop loop) {
  auto_vec<gcc_block, 16> blocks;
  blocks.safe_grow(unwrap(loop)->num_nodes);
  gcc_loop_blocks_unordered(loop, blocks.address());
  edge exit = nullptr;
  for (gcc_block block : blocks)
    for (edge link : unwrap(block)->succs) {
      if (flow_bb_inside_loop_p(unwrap(loop), link->dest)) continue;
      if (exit) return nullptr;
      exit = link;
    }
  return wrap(exit);
}
