#include "plugin/gcc/internal.hh"

#include <builtins.h>

#include "plugin/gcc/lanes.h"

#include "plugin/gcc/edit.h"
#include "plugin/gcc/references.hh"

bool gcc_access_can_split(gcc_stmt stmt) {
  tree ref = accessed_reference(unwrap(stmt));
  return TREE_CODE(ref) == MEM_REF && !VECTOR_BOOLEAN_TYPE_P(TREE_TYPE(ref)) &&
         TYPE_VECTOR_SUBPARTS(TREE_TYPE(ref)).is_constant() &&
         (!gimple_vdef(unwrap(stmt)) || TREE_CODE(gimple_assign_rhs1(unwrap(stmt))) == SSA_NAME);
}

/* It keeps the vector's alias set, and claims no more alignment than the vector had. */
static tree lane_of(tree ref, unsigned lane) {
  tree type = TYPE_MAIN_VARIANT(TREE_TYPE(TREE_TYPE(ref)));
  tree offset = size_binop(MULT_EXPR, TYPE_SIZE_UNIT(type), size_int(lane));
  if (get_object_alignment(ref) < TYPE_ALIGN(type))
    type = build_aligned_type(type, get_object_alignment(ref));
  tree part = build2(MEM_REF, type, unshare_expr(TREE_OPERAND(ref, 0)),
                     int_const_binop(PLUS_EXPR, TREE_OPERAND(ref, 1),
                                     fold_convert(TREE_TYPE(TREE_OPERAND(ref, 1)), offset)));
  MR_DEPENDENCE_CLIQUE(part) = MR_DEPENDENCE_CLIQUE(ref);
  MR_DEPENDENCE_BASE(part) = MR_DEPENDENCE_BASE(ref);
  return part;
}

void gcc_access_split(gcc_stmt stmt) {
  gimple *whole = unwrap(stmt);
  gimple_stmt_iterator place = gsi_for_stmt(whole);
  auto emit = [&](tree target, tree source) {
    gassign *assignment = gimple_build_assign(target, source);
    gimple_set_location(assignment, gimple_location(whole));
    gsi_insert_before(&place, assignment, GSI_SAME_STMT);
  };
  tree ref = accessed_reference(whole);
  tree type = TYPE_MAIN_VARIANT(TREE_TYPE(TREE_TYPE(ref)));
  vec<constructor_elt, va_gc> *lanes = nullptr;
  for (unsigned lane = 0; lane < TYPE_VECTOR_SUBPARTS(TREE_TYPE(ref)).to_constant(); lane++) {
    tree element = make_ssa_name(type);
    if (gimple_vdef(whole)) {
      emit(element, build3(BIT_FIELD_REF, type, gimple_assign_rhs1(whole), TYPE_SIZE(type),
                           size_binop(MULT_EXPR, TYPE_SIZE(type), bitsize_int(lane))));
      emit(lane_of(ref, lane), element);
    } else {
      emit(element, lane_of(ref, lane));
      CONSTRUCTOR_APPEND_ELT(lanes, NULL_TREE, element);
    }
  }
  if (gimple_vdef(whole)) {
    gcc_stmt_remove(stmt);
    return;
  }
  gimple_assign_set_rhs_from_tree(&place,
                                  build_constructor(TREE_TYPE(gimple_assign_lhs(whole)), lanes));
  update_stmt(gsi_stmt(place));
}
