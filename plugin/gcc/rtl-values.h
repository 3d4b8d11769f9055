/* RTL expressions: what they are made of, and copies with a register replaced. */
#ifndef REDELIM_GCC_RTL_VALUES_H
#define REDELIM_GCC_RTL_VALUES_H

#include "plugin/gcc/rtl-handles.h"

GCC_BRIDGE_BEGIN

enum rtl_operation {
  RTL_OTHER,
  RTL_CONSTANT,
  RTL_REGISTER,
  RTL_SYMBOL,
  RTL_MEMORY,
  RTL_ADD,
  RTL_SUBTRACT,
  RTL_NEGATE,
  RTL_MULTIPLY,
  RTL_SHIFT_LEFT,
  RTL_SHIFT_RIGHT_UNSIGNED,
  RTL_AND,
  RTL_ZERO_EXTEND,
  RTL_SIGN_EXTEND,
  RTL_LOW_PART, /* the operand's low bits; if the result is wider, the rest is undefined */
};

struct rtl_parts {
  enum rtl_operation operation;
  unsigned bits;         /* of a scalar integer result; 0 for a constant or any other type */
  rtl_value operands[2]; /* of arithmetic; RTL_MEMORY has its address */
  int64_t constant;      /* RTL_CONSTANT */
  rtl_register reg;      /* RTL_REGISTER */
  rtl_value symbol;      /* RTL_SYMBOL, unwrapped */
};

/* Looks through the target's ways of wrapping a symbol's address. */
struct rtl_parts rtl_value_parts(rtl_value value);

/* Whether it is a number or an address that the linker can work out. */
bool rtl_value_is_constant(rtl_value value);

bool rtl_values_equal(rtl_value first, rtl_value second);

/* Equal values have equal hashes. */
unsigned rtl_value_hash(rtl_value value);

/* A copy of VALUE with one pseudo for another, in the same form. */
rtl_value rtl_value_rename(rtl_value value, rtl_register from, rtl_register to);

/* A simplified copy of VALUE with REPLACEMENT for a pseudo, or NULL if RTL cannot express that. No
 * instruction need accept it. */
rtl_value rtl_value_substitute(rtl_value value, rtl_register from, rtl_value replacement);

/* As in GCC's slim dumps. */
const char *rtl_value_text(rtl_value value);

GCC_BRIDGE_END

#endif
