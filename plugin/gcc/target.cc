#include "plugin/gcc/internal.hh"

#include <builtins.h>
#include <regs.h>
#include <function-abi.h>
#include <tree-inline.h>

#include "plugin/gcc/target.h"

#include "plugin/gcc/operation.hh"
#include "plugin/gcc/types.h"
#include "plugin/gcc/memo.hh"

gcc_register_class gcc_type_register_class(gcc_type type) {
  return FLOAT_TYPE_P(unwrap(type)) || VECTOR_TYPE_P(unwrap(type)) ? GCC_REGISTERS_FLOAT
                                                                   : GCC_REGISTERS_GENERAL;
}

unsigned gcc_type_register_count(gcc_type type) {
  if (TREE_CODE(unwrap(type)) == COMPLEX_TYPE)
    return 2 * gcc_type_register_count(gcc_type_element(type));
  if (gcc_type_register_class(type) == GCC_REGISTERS_FLOAT) return 1;
  auto word = static_cast<unsigned>(UNITS_PER_WORD);
  return MAX(1U, (gcc_type_bytes(type) + word - 1) / word);
}

static bool is_of_class(unsigned reg, gcc_register_class which) {
  if (fixed_regs[reg]) return false;
  bool general = TEST_HARD_REG_BIT(reg_class_contents[GENERAL_REGS], reg);
  if (which == GCC_REGISTERS_GENERAL) return general;
  /* Where vector registers exist, they are the ones that floating arithmetic uses. */
  machine_mode mode = targetm.vectorize.preferred_simd_mode(SFmode);
  return !general && targetm.hard_regno_mode_ok(reg, VECTOR_MODE_P(mode) ? mode : DFmode);
}

static unsigned count_registers(gcc_register_class which, bool only_saved) {
  return remembered(which, only_saved, [&] {
    unsigned count = 0;
    for (unsigned reg = 0; reg < FIRST_PSEUDO_REGISTER; reg++)
      count +=
          is_of_class(reg, which) && !(only_saved && default_function_abi.clobbers_full_reg_p(reg));
    return count;
  });
}

unsigned gcc_target_registers(gcc_register_class which) { return count_registers(which, false); }
unsigned gcc_target_saved_registers(gcc_register_class which) {
  return count_registers(which, true);
}

/* The instruction whose cost stands for CODE's. */
static rtx_code instruction_for(tree_code code, bool is_unsigned) {
  switch (code) {
  case MULT_EXPR:
  case WIDEN_MULT_EXPR:
  case MULT_HIGHPART_EXPR: return MULT;
  case RDIV_EXPR: return DIV;
  case TRUNC_DIV_EXPR:
  case FLOOR_DIV_EXPR:
  case CEIL_DIV_EXPR:
  case ROUND_DIV_EXPR:
  case EXACT_DIV_EXPR:
  case TRUNC_MOD_EXPR:
  case FLOOR_MOD_EXPR:
  case CEIL_MOD_EXPR:
  case ROUND_MOD_EXPR: return is_unsigned ? UDIV : DIV;
  default: return PLUS;
  }
}

static unsigned instruction_cost(rtx_code code, machine_mode mode) {
  if (mode == BLKmode || COMPLEX_MODE_P(mode)) return 4 * GCC_COST_UNIT;
  return remembered(code, mode, [&] {
    rtx left = gen_raw_REG(mode, LAST_VIRTUAL_REGISTER + 1);
    rtx right = gen_raw_REG(mode, LAST_VIRTUAL_REGISTER + 2);
    rtx sample = code == SQRT ? gen_rtx_SQRT(mode, left) : gen_rtx_fmt_ee(code, mode, left, right);
    return static_cast<unsigned>(MAX(set_src_cost(sample, mode, true), 1));
  });
}

static unsigned call_cost(const gcc_operation_handle &call) {
  internal_fn internal = call.callee && fndecl_built_in_p(call.callee, BUILT_IN_NORMAL)
                             ? associated_internal_fn(call.callee)
                             : call.internal;
  if (internal == IFN_SQRT) return instruction_cost(SQRT, TYPE_MODE(call.type));
  if (!call.callee || is_inexpensive_builtin(call.callee))
    return instruction_cost(MULT, TYPE_MODE(call.type));
  return GCC_COST_CALL;
}

unsigned gcc_expression_cost(const gcc_expression *expression) {
  const gcc_operation_handle &operation = *expression->operation;
  if (operation.code == CALL_EXPR) return call_cost(operation);
  if (operation.code == SSA_NAME || operation.code == PAREN_EXPR) return 0;
  if (operation.pattern) return GCC_COST_UNIT;
  tree first = TREE_TYPE(unwrap(expression->operands[0]));
  if (operation.code == NOP_EXPR && tree_nop_conversion_p(operation.type, first)) return 0;
  rtx_code code = instruction_for(operation.code, TYPE_UNSIGNED(operation.type));
  tree last = unwrap(expression->operands[expression->count - 1]);
  if (code != PLUS && TREE_CODE(last) == INTEGER_CST) {
    if (integer_pow2p(last)) return GCC_COST_UNIT;
    /* Division by a constant becomes a multiplication and shifts. */
    if (code != MULT) return instruction_cost(MULT, TYPE_MODE(first)) + 2 * GCC_COST_UNIT;
  }
  return instruction_cost(code, TYPE_MODE(first));
}

unsigned gcc_stmt_size(gcc_stmt stmt) {
  return static_cast<unsigned>(estimate_num_insns(unwrap(stmt), &eni_size_weights));
}
