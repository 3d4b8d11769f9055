#include "plugin/gcc/internal.hh"

#include <tree-ssa-loop-ivopts.h>

#include "plugin/gcc/loop-tests.h"

#include "plugin/gcc/operation.hh"
#include "plugin/gcc/types.h"

bool gcc_function_runs_ivopts(void) {
  return opt_for_fn(cfun->decl, flag_ivopts) && opt_for_fn(cfun->decl, flag_tree_loop_optimize);
}

static bool count_passes(edge link, tree_niter_desc *count) {
  quiet_dump quiet;
  return number_of_iterations_exit(link->src->loop_father, link, count, false) &&
         integer_zerop(count->may_be_zero) && !contains_abnormal_ssa_name_p(count->niter) &&
         !expression_expensive_p(count->niter);
}

bool gcc_exit_count_bound(gcc_edge link, mpz_t most) {
  tree_niter_desc count;
  if (!count_passes(unwrap(link), &count)) return false;
  wi::to_mpz(count.max, most, UNSIGNED);
  return true;
}

gcc_value gcc_exit_count_emit(gcc_edge link) {
  tree_niter_desc count;
  bool known = count_passes(unwrap(link), &count);
  gcc_assert(known);
  tree total = fold_convert(unsigned_type_for(TREE_TYPE(count.niter)), unshare_expr(count.niter));
  gimple_seq statements = nullptr;
  total =
      force_gimple_operand(rewrite_to_non_trapping_overflow(total), &statements, true, NULL_TREE);
  if (statements)
    gsi_insert_seq_on_edge_immediate(loop_preheader_edge(unwrap(link)->src->loop_father),
                                     statements);
  return wrap_value(total);
}

void gcc_branch_set(gcc_stmt branch, gcc_opcode comparison, gcc_value left, gcc_value right) {
  gimple_cond_set_condition(as_a<gcond *>(unwrap(branch)),
                            gcc_operation_make(comparison, gcc_type_boolean())->code, unwrap(left),
                            unshare_expr(unwrap(right)));
  update_stmt(unwrap(branch));
}

void gcc_names_remove(const gcc_value *names, unsigned count) {
  auto_bitmap versions;
  for (unsigned i = 0; i < count; i++)
    bitmap_set_bit(versions, static_cast<int>(SSA_NAME_VERSION(unwrap(names[i]))));
  release_defs_bitset(versions);
}
