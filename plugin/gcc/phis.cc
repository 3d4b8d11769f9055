#include "plugin/gcc/internal.hh"

#include "plugin/gcc/phis.h"

void gcc_phi_become_conversion(gcc_stmt phi, gcc_value value) {
  tree result = gimple_phi_result(unwrap(phi));
  gimple_stmt_iterator start = gsi_after_labels(gimple_bb(unwrap(phi)));
  gimple_stmt_iterator place = gsi_for_stmt(unwrap(phi));
  remove_phi_node(&place, false);
  gsi_insert_before(&start, gimple_build_assign(result, NOP_EXPR, unwrap(value)), GSI_NEW_STMT);
}
