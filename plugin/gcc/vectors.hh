/* What the files of the bridge that deal with vectors share. */
#ifndef REDELIM_GCC_VECTORS_HH
#define REDELIM_GCC_VECTORS_HH

#include "plugin/gcc/edit.h"

/* From optabs-tree.h and optabs-query.h, which do not compile from the headers that GCC ships. */
enum optab_subtype { optab_default, optab_scalar, optab_vector };
class vec_perm_indices;
extern bool target_supports_op_p(tree, tree_code, optab_subtype);
extern bool supportable_convert_operation(tree_code, tree, tree, tree_code *);
extern bool expand_vec_cmp_expr_p(tree, tree, tree_code);
extern bool expand_vec_cond_expr_p(tree, tree, tree_code);
extern bool can_vec_mask_load_store_p(machine_mode, machine_mode, bool);
extern bool can_vec_perm_const_p(machine_mode, const vec_perm_indices &, bool);

namespace bridge {

machine_mode vector_mode(tree type); /* The one that the target prefers, or VOIDmode. */

/* What the target has for vectors of that TYPE. The count of a shift may be a scalar. */
bool has_vector_arithmetic(tree_code code, tree type, bool by_scalar);
internal_fn vector_instruction(const gcc_operation_handle &call, tree type); /* Or IFN_LAST. */
bool may_use_vector_routine(tree callee);

/* Emits an assignment to a new name of that TYPE. */
tree assign(const gcc_cursor *at, tree type, tree_code code, tree first, tree second = NULL_TREE,
            tree third = NULL_TREE);

tree reinterpret(const gcc_cursor *at, tree type, tree vector);
tree truth_of(const gcc_cursor *at, tree mask); /* What GCC selects by. */

inline unsigned lane_count(tree vector_type) {
  return static_cast<unsigned>(TYPE_VECTOR_SUBPARTS(vector_type).to_constant());
}

} // namespace bridge

#endif
