#include "plugin/gcc/internal.hh"

#include "plugin/gcc/rtl-internal.hh"

#include <explow.h>
#include <pretty-print.h>
#include <print-rtl.h>

#include "plugin/gcc/rtl-values.h"

namespace {

rtl_operation operation_of(const_rtx value) {
  switch (GET_CODE(value)) {
  case CONST_INT: return RTL_CONSTANT;
  case REG: return RTL_REGISTER;
  case SYMBOL_REF: return RTL_SYMBOL;
  case MEM: return RTL_MEMORY;
  case PLUS: return RTL_ADD;
  case MINUS: return RTL_SUBTRACT;
  case NEG: return RTL_NEGATE;
  case MULT: return RTL_MULTIPLY;
  case ASHIFT: return RTL_SHIFT_LEFT;
  case LSHIFTRT: return RTL_SHIFT_RIGHT_UNSIGNED;
  case AND: return RTL_AND;
  case ZERO_EXTEND: return RTL_ZERO_EXTEND;
  case SIGN_EXTEND: return RTL_SIGN_EXTEND;
  case SUBREG: return subreg_lowpart_p(value) ? RTL_LOW_PART : RTL_OTHER;
  default: return RTL_OTHER;
  }
}

/* The sum without its constant terms, which are added to *TOTAL. */
rtx without_constants(rtx sum, uint64_t *total) {
  if (GET_CODE(sum) != PLUS) return sum;
  rtx left = without_constants(XEXP(sum, 0), total), right = XEXP(sum, 1);
  if (!CONST_INT_P(right))
    return simplify_gen_binary(PLUS, GET_MODE(sum), left, without_constants(right, total));
  *total += UINTVAL(right);
  return left;
}

struct substitution {
  rtx from, to;
  bool failed;
};

rtx substitute(rtx value, const_rtx, void *data);

/* Skips the checks that would emit code to make the address valid. Targets expect the constant
   last, where GCC's simplifier does not always put it. */
rtx substitute_in_memory(rtx memory, substitution *change) {
  uint64_t offset = 0;
  rtx address = simplify_replace_fn_rtx(XEXP(memory, 0), nullptr, substitute, change);
  address = without_constants(address, &offset);
  rtx copy = shallow_copy_rtx(memory);
  XEXP(copy, 0) = plus_constant(get_address_mode(memory), address, int64_t(offset));
  return copy;
}

/* Where it cannot form the new subreg, GCC's own code silently keeps the old one. */
rtx substitute_in_subreg(rtx part, substitution *change) {
  rtx whole = simplify_replace_fn_rtx(SUBREG_REG(part), nullptr, substitute, change);
  rtx result =
      simplify_gen_subreg(GET_MODE(part), whole, GET_MODE(SUBREG_REG(part)), SUBREG_BYTE(part));
  change->failed |= !result;
  return result ? result : part;
}

rtx substitute(rtx value, const_rtx, void *data) {
  auto *change = static_cast<substitution *>(data);
  if (value == change->from) return copy_rtx(change->to);
  if (MEM_P(value)) return substitute_in_memory(value, change);
  return SUBREG_P(value) ? substitute_in_subreg(value, change) : nullptr;
}

} // namespace

struct rtl_parts rtl_value_parts(rtl_value value) {
  if (GET_CODE(value) == LO_SUM) value = XEXP(value, 1);
  if (GET_CODE(value) == CONST) value = XEXP(value, 0);

  rtl_parts parts = {};
  parts.operation = operation_of(value);
  scalar_int_mode mode;
  if (is_a<scalar_int_mode>(GET_MODE(value), &mode)) parts.bits = GET_MODE_PRECISION(mode);
  switch (parts.operation) {
  case RTL_OTHER: break;
  case RTL_CONSTANT: parts.constant = INTVAL(value); break;
  case RTL_REGISTER: parts.reg = {REGNO(value)}; break;
  case RTL_SYMBOL: parts.symbol = value; break;
  default:
    parts.operands[0] = XEXP(value, 0);
    if (BINARY_P(value)) parts.operands[1] = XEXP(value, 1);
  }
  return parts;
}

bool rtl_value_is_constant(rtl_value value) {
  return CONSTANT_P(value) && (CONST_INT_P(value) || SCALAR_INT_MODE_P(GET_MODE(value)));
}

bool rtl_values_equal(rtl_value first, rtl_value second) { return rtx_equal_p(first, second); }

unsigned rtl_value_hash(rtl_value value) {
  inchash::hash hash;
  subrtx_iterator::array_type stack;
  FOR_EACH_SUBRTX(part, stack, value, ALL) {
    if (!*part) continue;
    hash.add_int(GET_CODE(*part));
    if (REG_P(*part)) hash.add_int(REGNO(*part));
    if (CONST_INT_P(*part)) hash.add_hwi(INTVAL(*part));
    if (SYMBOL_REF_P(*part)) hash.add_int(htab_hash_string(XSTR(*part, 0)));
  }
  return hash.end();
}

rtl_value rtl_value_rename(rtl_value value, rtl_register from, rtl_register to) {
  rtx copy = copy_rtx(value);
  return replace_rtx(copy, regno_reg_rtx[from.number], regno_reg_rtx[to.number]);
}

rtl_value rtl_value_substitute(rtl_value value, rtl_register from, rtl_value replacement) {
  substitution change = {regno_reg_rtx[from.number], replacement, false};
  rtx result = simplify_replace_fn_rtx(value, nullptr, substitute, &change);
  return change.failed ? nullptr : result;
}

const char *rtl_value_text(rtl_value value) {
  pretty_printer printer;
  print_value(&printer, value, 0);
  return keep_text(pp_formatted_text(&printer));
}
