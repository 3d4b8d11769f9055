#include "plugin/gcc/internal.hh"

#include "plugin/gcc/memory.h"

#include "plugin/gcc/operation.hh"
#include "plugin/gcc/scopes.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

gcc_value gcc_stmt_memory_in(gcc_stmt stmt) { return wrap_value(gimple_vuse(unwrap(stmt))); }
gcc_value gcc_stmt_memory_out(gcc_stmt stmt) { return wrap_value(gimple_vdef(unwrap(stmt))); }

/* GCC does not count reading a string literal as a load, though it sees a state of memory. */
gcc_ref gcc_stmt_loaded(gcc_stmt stmt) {
  gimple *g = unwrap(stmt);
  bool loads = gimple_assign_load_p(g) ||
               (gimple_assign_single_p(g) && gimple_vuse(g) && gcc_stmt_result(stmt));
  return loads ? wrap_ref(gimple_assign_rhs1(g)) : nullptr;
}

gcc_ref gcc_stmt_stored(gcc_stmt stmt) {
  gimple *g = unwrap(stmt);
  return is_gimple_assign(g) && gimple_store_p(g) ? wrap_ref(gimple_assign_lhs(g)) : nullptr;
}

gcc_value gcc_store_value(gcc_stmt stmt) {
  tree value = gimple_assign_rhs1(unwrap(stmt));
  bool is_value = is_gimple_reg_type(TREE_TYPE(value)) &&
                  (TREE_CODE(value) == SSA_NAME || is_gimple_min_invariant(value));
  return is_value ? canonical(value) : nullptr;
}

gcc_ref gcc_expression_ref(const gcc_expression *load) { return wrap_ref(instantiate(*load)); }
gcc_type gcc_ref_type(gcc_ref ref) { return wrap_type(TREE_TYPE(unwrap(ref))); }
const char *gcc_ref_text(gcc_ref ref) { return tree_text(unwrap(ref)); }

/* Anywhere in the object that REF is part of. */
static void widen(ao_ref *access, tree ref) {
  ref = unwrap(gcc_ref_without_inlined_restrict(wrap_ref(ref)));
  ao_ref_init(access, ref);
  ao_ref_alias_set(access);
  ao_ref_base_alias_set(access);
  tree base = ao_ref_base(access);
  access->ref = NULL_TREE;
  access->offset = DECL_P(base) ? 0 : -(HOST_WIDE_INT_1 << 60);
  access->size = access->max_size = -1;
}

static bool objects_may_alias(gcc_ref first, gcc_ref second, bool by_type) {
  ao_ref a, b;
  widen(&a, unwrap(first));
  widen(&b, unwrap(second));
  return refs_may_alias_p_1(&a, &b, by_type);
}

bool gcc_refs_may_ever_alias(gcc_ref first, gcc_ref second) {
  return objects_may_alias(first, second, true);
}
bool gcc_refs_may_share_storage(gcc_ref first, gcc_ref second) {
  return objects_may_alias(first, second, false);
}

bool gcc_stmt_may_clobber(gcc_stmt stmt, gcc_ref ref) {
  return stmt_may_clobber_ref_p(unwrap(stmt), unwrap(ref));
}

bool gcc_stmt_may_read(gcc_stmt stmt, gcc_ref ref) {
  return ref_maybe_used_by_stmt_p(unwrap(stmt), unwrap(ref));
}
