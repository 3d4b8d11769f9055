/* The user's own words: the source, and the names of variables. */
#ifndef REDELIM_GCC_SOURCE_TEXT_H
#define REDELIM_GCC_SOURCE_TEXT_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* A line of source, and the part of it that a location spans. */
struct gcc_source {
  const char *line;       /* Empty if it cannot be read. */
  unsigned start, length; /* LENGTH is zero in Fortran, in a macro and across lines. */
};

struct gcc_source gcc_location_source(gcc_location location);

/* What the user calls it; NULL for a temporary. */
const char *gcc_value_user_name(gcc_value value);
const char *gcc_ref_user_name(gcc_ref ref);

bool gcc_function_is_fortran(void);

GCC_BRIDGE_END

#endif
