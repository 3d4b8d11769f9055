#include "plugin/gcc/internal.hh"

#include "plugin/gcc/address.h"

#include "plugin/gcc/elements.h"
#include "plugin/gcc/references.hh"
#include "plugin/gcc/scopes.h"
#include "plugin/gcc/ssa.h"

static bool add_subscript(const gcc_subscript &subscript, gcc_address *address) {
  int64_t size = 0, lowest = 0, index = 0;
  if (subscript.factor != 1 || !gcc_value_integer(subscript.size, &size) ||
      !gcc_value_integer(subscript.lowest, &lowest) ||
      TYPE_PRECISION(TREE_TYPE(unwrap(subscript.index))) > TYPE_PRECISION(sizetype))
    return false;
  bool is_constant = gcc_value_bits(subscript.index, &index);
  uint64_t bytes =
      (static_cast<uint64_t>(index) - static_cast<uint64_t>(lowest)) * static_cast<uint64_t>(size);
  address->offset = static_cast<int64_t>(static_cast<uint64_t>(address->offset) + bytes);
  if (is_constant) return true;
  if (!gcc_value_is_name(subscript.index) || gcc_value_is_abnormal(subscript.index) ||
      address->count == GCC_MAX_INDICES)
    return false;
  address->indices[address->count] = subscript.index;
  address->strides[address->count++] = size;
  return true;
}

static bool split_reference(tree ref, gcc_address *address) {
  gcc_element element;
  if (!gcc_ref_element(wrap_ref(ref), &element) || gcc_value_is_abnormal(element.base))
    return false;
  tree base = unwrap(element.base);
  if (TREE_CODE(base) == ADDR_EXPR ? TREE_THIS_VOLATILE(TREE_OPERAND(base, 0))
                                   : TREE_CODE(base) != SSA_NAME)
    return false;
  *address = {};
  address->base = element.base;
  address->offset = element.offset;
  for (unsigned i = 0; i < element.count; i++)
    if (!add_subscript(element.subscripts[i], address)) return false;
  return true;
}

gcc_type gcc_stmt_accessed_address(gcc_stmt stmt, gcc_address *address) {
  gimple *g = unwrap(stmt);
  if (!gimple_assign_single_p(g) || !gimple_vuse(g) || gimple_has_volatile_ops(g) ||
      gimple_clobber_p(g) || gimple_assign_nontemporal_move_p(as_a<gassign *>(g)))
    return nullptr;
  tree ref = accessed_reference(g);
  tree type = TREE_TYPE(ref);
  if (!is_gimple_reg_type(type) || !tree_fits_uhwi_p(TYPE_SIZE_UNIT(type)) ||
      !split_reference(ref, address))
    return nullptr;
  return wrap_type(type);
}

bool gcc_value_address(gcc_value pointer, gcc_address *address) {
  tree node = unwrap(pointer);
  if (TREE_CODE(node) == SSA_NAME && gimple_assign_single_p(SSA_NAME_DEF_STMT(node)))
    node = gimple_assign_rhs1(SSA_NAME_DEF_STMT(node));
  return TREE_CODE(node) == ADDR_EXPR && split_reference(TREE_OPERAND(node, 0), address);
}

/* A name that points wherever POINTER ever does, but that no statement mentions. It is not among
   the function's names, so asking questions leaves no trace. */
static tree stand_in_for(tree pointer) {
  tree name = make_node(SSA_NAME);
  TREE_TYPE(name) = TREE_TYPE(pointer);
  SSA_NAME_DEF_STMT(name) = gimple_build_nop();
  SSA_NAME_PTR_INFO(name) = SSA_NAME_PTR_INFO(pointer);
  return name;
}

static tree reference_across_iterations(tree ref, bool pointer_moves) {
  ref = unwrap(gcc_ref_without_inlined_restrict(wrap_ref(ref)));
  if (!pointer_moves) return ref;
  ref = unshare_expr(ref);
  tree base = innermost(ref);
  if (TREE_CODE(base) == MEM_REF && TREE_CODE(TREE_OPERAND(base, 0)) == SSA_NAME)
    TREE_OPERAND(base, 0) = stand_in_for(TREE_OPERAND(base, 0));
  return ref;
}

bool gcc_stmt_may_clobber_load(gcc_stmt stmt, gcc_stmt load, bool pointer_moves, bool loops) {
  tree ref = gimple_assign_rhs1(unwrap(load));
  ao_ref read;
  ao_ref_init(&read, ref);
  /* The cautious question builds trees, and cannot get the better answer. */
  if (stmt_may_clobber_ref_p_1(unwrap(stmt), &read)) return true;
  tree cautious = loops ? reference_across_iterations(ref, pointer_moves) : ref;
  if (cautious == ref) return false;
  ao_ref_init(&read, cautious);
  return stmt_may_clobber_ref_p_1(unwrap(stmt), &read);
}
