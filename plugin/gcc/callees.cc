#include "plugin/gcc/internal.hh"

#include <attribs.h>
#include <builtins.h>
#include <tree-inline.h>

#include "plugin/gcc/callees.h"

static bool calls_function(gimple *stmt) {
  if (!is_gimple_call(stmt) || gimple_call_internal_p(stmt)) return false;
  if (!gimple_call_builtin_p(stmt, BUILT_IN_NORMAL)) return true;
  tree callee = gimple_call_fndecl(stmt);
  return !SCALAR_FLOAT_TYPE_P(TREE_TYPE(TREE_TYPE(callee))) &&
         !(gimple_call_flags(stmt) & ECF_CONST);
}

bool gcc_stmt_calls_function(gcc_stmt stmt) { return calls_function(unwrap(stmt)); }

static cgraph_node *inlinable_callee(gimple *call) {
  tree callee = gimple_call_fndecl(call);
  cgraph_node *node = callee ? cgraph_node::get(callee) : nullptr;
  availability available = AVAIL_NOT_AVAILABLE;
  if (node) node = node->ultimate_alias_target(&available);
  if (!node || available <= AVAIL_INTERPOSABLE || !node->has_gimple_body_p()) return nullptr;
  function *body = DECL_STRUCT_FUNCTION(node->decl);
  bool is_wanted = flag_inline_functions || DECL_DECLARED_INLINE_P(node->decl);
  return body && body->cfg && body != cfun && is_wanted && !flag_no_inline &&
                 !DECL_UNINLINABLE(node->decl) &&
                 !lookup_attribute("cold", DECL_ATTRIBUTES(node->decl))
             ? node
             : nullptr;
}

template <typename Visit> static bool all_statements(cgraph_node *node, Visit visit) {
  basic_block block = nullptr;
  FOR_EACH_BB_FN (block, DECL_STRUCT_FUNCTION(node->decl))
    for (auto at = gsi_start_nondebug_bb(block); !gsi_end_p(at); gsi_next_nondebug(&at))
      if (!visit(gsi_stmt(at))) return false;
  return true;
}

/* The limit on depth also ends a recursion. */
static bool measure(gimple *call, unsigned most, unsigned depth, gcc_callee *callee) {
  cgraph_node *node = depth ? inlinable_callee(call) : nullptr;
  return node && all_statements(node, [&](gimple *stmt) {
           tree result = gimple_get_lhs(stmt);
           callee->computes_reals |= result && SCALAR_FLOAT_TYPE_P(TREE_TYPE(result));
           if (gimple_clobber_p(stmt) || gimple_code(stmt) == GIMPLE_LABEL) return true;
           callee->stores_integers |= result && INTEGRAL_TYPE_P(TREE_TYPE(result)) &&
                                      TREE_CODE(get_base_address(result)) == MEM_REF;
           if (++callee->statements > most || gimple_code(stmt) == GIMPLE_ASM ||
               gimple_has_volatile_ops(stmt))
             return false;
           return !calls_function(stmt) || measure(stmt, most, depth - 1, callee);
         });
}

bool gcc_callee_describe(gcc_stmt call, unsigned most, gcc_callee *callee) {
  const unsigned deepest = 4;
  *callee = {};
  cgraph_node *node = inlinable_callee(unwrap(call));
  if (!node) return false;
  callee->identity = node;
  callee->is_always_inlined = DECL_DISREGARD_INLINE_LIMITS(node->decl);
  for (cgraph_edge *caller = node->callers; caller; caller = caller->next_caller) callee->callers++;
  return measure(unwrap(call), most, deepest, callee);
}

void gcc_callee_request_inlining(gcc_stmt call) {
  cgraph_node *node = inlinable_callee(unwrap(call));
  DECL_DISREGARD_INLINE_LIMITS(node->decl) = 1;
  all_statements(node, [](gimple *stmt) {
    if (calls_function(stmt)) gcc_callee_request_inlining(wrap(stmt));
    return true;
  });
}
