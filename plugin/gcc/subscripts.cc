#include "plugin/gcc/internal.hh"

#include <builtins.h>
#include <tree-ssa-address.h>
#include <tree-ssa-loop-ivopts.h>

#include "plugin/gcc/subscripts.h"

#include "plugin/gcc/ssa.h"

static tree *reference_in(gimple *stmt) {
  return gimple_store_p(stmt) ? gimple_assign_lhs_ptr(stmt) : gimple_assign_rhs1_ptr(stmt);
}

bool gcc_stmt_can_use_pointer(gcc_stmt stmt) {
  return !may_be_nonaddressable_p(*reference_in(unwrap(stmt))) && !gcc_stmt_may_throw(stmt);
}

void gcc_stmt_set_address(gcc_stmt stmt, gcc_value base, int64_t offset) {
  tree *reference = reference_in(unwrap(stmt));
  tree old = *reference, type = TREE_TYPE(old), object = get_base_address(old);
  if (DECL_P(object)) TREE_ADDRESSABLE(object) = 1;
  if (get_object_alignment(old) < TYPE_ALIGN(type))
    type = build_aligned_type(type, get_object_alignment(old));

  /* A name of its own, to carry the points-to set. */
  tree pointer = make_ssa_name(ptr_type_node);
  gassign *conversion = gimple_build_assign(pointer, NOP_EXPR, unwrap(base));
  gimple_set_location(conversion, gimple_location(unwrap(stmt)));
  gimple_stmt_iterator place = gsi_for_stmt(unwrap(stmt));
  gsi_insert_before(&place, conversion, GSI_SAME_STMT);

  *reference = build2(MEM_REF, type, pointer, build_int_cst(reference_alias_ptr_type(old), offset));
  copy_ref_info(*reference, old);
  update_stmt(unwrap(stmt));
}
