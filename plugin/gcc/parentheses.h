/* Fortran's parentheses and __builtin_assoc_barrier, across which nothing may be regrouped. */
#ifndef REDELIM_GCC_PARENTHESES_H
#define REDELIM_GCC_PARENTHESES_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* Looks at every statement. GCC's vectorizer leaves them in scalar code only. */
bool gcc_function_has_parentheses(void);

GCC_BRIDGE_END

#endif
