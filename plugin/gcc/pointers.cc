#include "plugin/gcc/internal.hh"

#include <builtins.h>
#include <tree-ssa-address.h>
#include <tree-ssa-loop-ivopts.h>

#include "plugin/gcc/pointers.h"

#include "plugin/gcc/operation.hh"
#include "plugin/gcc/references.hh"
#include "plugin/gcc/ssa.h"

gcc_value gcc_emit_pointer_bits(const gcc_cursor *at, gcc_value pointer) {
  if (TREE_CODE(unwrap(pointer)) == ADDR_EXPR) mark_addressable(TREE_OPERAND(unwrap(pointer), 0));
  return gcc_emit_convert(at, wrap_type(sizetype), pointer);
}

gcc_type gcc_type_pointer(void) { return wrap_type(ptr_type_node); }

tree bridge::access_at(tree type, gcc_ref like, gcc_value pointer, int64_t offset) {
  tree alias = like ? reference_alias_ptr_type(unwrap(like))
                    : build_pointer_type_for_mode(char_type_node, ptr_mode, true);
  /* The type of an enclosing array or record would promise an access path that is not there. */
  if (like && AGGREGATE_TYPE_P(TREE_TYPE(alias)))
    alias = build_pointer_type_for_mode(char_type_node, ptr_mode, true);
  /* TYPE stands for all those like it, and may be a typedef with an alignment of its own. */
  unsigned alignment = GET_MODE_ALIGNMENT(TYPE_MODE(VECTOR_TYPE_P(type) ? TREE_TYPE(type) : type));
  if (like) alignment = MIN(alignment, get_object_alignment(unwrap(like)));
  if (alignment < TYPE_ALIGN(type)) type = build_aligned_type(type, alignment);
  return fold_build2(MEM_REF, type, unshare_expr(unwrap(pointer)), build_int_cst(alias, offset));
}

static gassign *emit_load(const gcc_cursor *at, gcc_type type, tree source) {
  gassign *load = gimple_build_assign(make_ssa_name(unwrap(type)), source);
  insert(*at, load);
  return load;
}

gcc_value gcc_emit_load(const gcc_cursor *at, gcc_type type, gcc_ref like, gcc_value pointer,
                        int64_t offset) {
  return gcc_stmt_result(wrap(emit_load(at, type, access_at(unwrap(type), like, pointer, offset))));
}

gcc_value gcc_emit_weak_load(const gcc_cursor *at, gcc_type type, gcc_value pointer,
                             int64_t offset) {
  tree unaligned = build_aligned_type(unwrap(type), BITS_PER_UNIT);
  gassign *load = emit_load(at, type, access_at(unaligned, nullptr, pointer, offset));
  /* The user did not write this load. */
  gimple_set_no_warning(load, true);
  TREE_NO_WARNING(gimple_assign_rhs1(load)) = 1;
  return gcc_stmt_result(wrap(load));
}

void gcc_emit_store(const gcc_cursor *at, gcc_ref like, gcc_value pointer, int64_t offset,
                    gcc_value value) {
  tree target = access_at(unwrap(gcc_value_type(value)), like, pointer, offset);
  insert(*at, gimple_build_assign(target, unshare_expr(unwrap(value))));
}

bool gcc_stmt_can_use_pointer(gcc_stmt stmt) {
  return !may_be_nonaddressable_p(accessed_reference(unwrap(stmt))) && !gcc_stmt_may_throw(stmt);
}

void gcc_stmt_set_address(gcc_stmt stmt, gcc_value base, int64_t offset) {
  tree *reference = &accessed_reference(unwrap(stmt));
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
