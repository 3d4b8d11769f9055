/* Types, and what the user's flags allow for each. */
#ifndef REDELIM_GCC_TYPES_H
#define REDELIM_GCC_TYPES_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

enum gcc_type_kind {
  GCC_TYPE_INTEGER, /* Enumerations too. */
  GCC_TYPE_BOOLEAN,
  GCC_TYPE_POINTER,
  GCC_TYPE_FLOAT,
  GCC_TYPE_COMPLEX,
  GCC_TYPE_VECTOR,
  GCC_TYPE_OTHER
};

enum gcc_overflow { GCC_OVERFLOW_WRAPS, GCC_OVERFLOW_UNDEFINED, GCC_OVERFLOW_TRAPS };

enum gcc_type_kind gcc_type_kind(gcc_type type);
gcc_type gcc_type_element(gcc_type type); /* Of a vector or complex type; else TYPE itself. */
unsigned gcc_type_precision(gcc_type type);
unsigned gcc_type_bytes(gcc_type type); /* Zero unless constant. */
bool gcc_type_is_unsigned(gcc_type type);
const char *gcc_type_text(gcc_type type);

/* For integers and pointers; an overflow that a sanitizer checks counts as trapping. */
enum gcc_overflow gcc_type_overflow(gcc_type type);

/* Whether sums and products may be regrouped. Where overflow is undefined, that means after a
   conversion to gcc_type_unsigned. */
bool gcc_type_can_regroup(gcc_type type);
bool gcc_type_honors_nans(gcc_type type);
bool gcc_type_honors_signed_zeros(gcc_type type);
bool gcc_type_honors_rounding(gcc_type type); /* The mode may change, and need not be symmetric. */

gcc_type gcc_type_integer(unsigned precision, bool is_unsigned);
gcc_type gcc_type_unsigned(gcc_type type); /* For an integer, a vector of them or a pointer. */
gcc_type gcc_type_size(void);              /* What pointers are offset by. */
gcc_type gcc_type_boolean(void);

GCC_BRIDGE_END

#endif
