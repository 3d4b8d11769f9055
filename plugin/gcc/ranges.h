/* The range that GCC has recorded for a value, which holds wherever the program uses the value. */
#ifndef REDELIM_GCC_RANGES_H
#define REDELIM_GCC_RANGES_H

#include <gmp.h>

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* Whether, on some path, VALUE comes from a variable that was never set. A correct program does
   not use it there, but new code might. Names made since the pass first asked count as set. */
bool gcc_value_may_be_undefined(gcc_value value);

/* Of an integer or a pointer. Its type's if none is recorded, or if the value may be undefined:
   GCC's range leaves out those paths. */
void gcc_value_range(gcc_value value, mpz_t least, mpz_t most);

/* Whether that range follows from VALUE's definition. A narrower one may come from a test that
   leads to __builtin_unreachable, and then it is false on the paths that do not use VALUE. */
bool gcc_value_range_holds_everywhere(gcc_value value);

/* The range of an integer. False for any other value, or if the bounds do not fit. */
bool gcc_value_bounds(gcc_value value, int64_t *least, int64_t *most);

GCC_BRIDGE_END

#endif
