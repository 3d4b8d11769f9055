/* Finer facts about arithmetic and the math library than enum gcc_opcode gives. */
#ifndef REDELIM_GCC_ARITHMETIC_H
#define REDELIM_GCC_ARITHMETIC_H

#include "plugin/gcc/edit.h"

GCC_BRIDGE_BEGIN

enum gcc_function {
  GCC_FUNCTION_OTHER,
  GCC_FUNCTION_REMAINDER,  /* Of a division that truncates, or one that rounds down. */
  GCC_FUNCTION_QUOTIENT,   /* An integer division that GCC_OP_DIVIDE is not. */
  GCC_FUNCTION_MAGNITUDE,  /* The absolute value, as an unsigned integer. */
  GCC_FUNCTION_CONVERSION, /* Between an integer and a floating type. */
  GCC_FUNCTION_PARENTHESES,
  GCC_FUNCTION_POWER, /* pow, or powi with its integer exponent. */
  GCC_FUNCTION_SQRT,
  GCC_FUNCTION_SIN,
  GCC_FUNCTION_COS
};

enum gcc_function gcc_operation_function(gcc_operation operation);

/* A call that expands to a few instructions. */
bool gcc_operation_is_inlined_call(gcc_operation operation);

/* A call of the math library that neither traps nor raises a flag that the user may look at. */
bool gcc_operation_is_harmless_call(gcc_operation operation);

/* For a select that makes its own comparison: that comparison. */
gcc_operation gcc_operation_comparison(gcc_operation select);

/* The set of values that an operation may leave in errno. */
enum { GCC_ERRNO_DOMAIN = 1, GCC_ERRNO_RANGE = 2 };
unsigned gcc_operation_errno_codes(gcc_operation operation);

/* Each is NULL where the target has no such thing. */
gcc_operation gcc_operation_sqrt_instruction(gcc_type type); /* Leaves errno alone. */
gcc_operation gcc_operation_parentheses(gcc_type type);
gcc_operation gcc_operation_unordered(void);

/* For a comparison that is true of a NaN or else tests an order or equality: that test. Or NULL. */
gcc_operation gcc_operation_ordered_part(gcc_operation comparison);

bool gcc_flags_may_trap(void); /* The user may look at the floating flags. */
bool gcc_flags_signal_nans(void);
bool gcc_flags_approximate(void); /* Powers may become products, and divisors reciprocals. */
bool gcc_flags_sanitize(void);

/* False unless VALUE is a finite floating constant that a double holds exactly. */
bool gcc_value_real(gcc_value value, double *result);
gcc_value gcc_constant_real(gcc_type type, double number);
unsigned gcc_type_significand_bits(gcc_type type);

GCC_BRIDGE_END

#endif
