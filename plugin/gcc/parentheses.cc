#include "plugin/gcc/internal.hh"

#include "plugin/gcc/parentheses.h"

bool gcc_function_has_parentheses(void) {
  basic_block block = nullptr;
  FOR_EACH_BB_FN (block, cfun)
    for (gimple_stmt_iterator at = gsi_start_bb(block); !gsi_end_p(at); gsi_next(&at))
      if (is_gimple_assign(gsi_stmt(at)) && gimple_assign_rhs_code(gsi_stmt(at)) == PAREN_EXPR)
        return true;
  return false;
}
