/* The user's own words for a statement. */
#ifndef REDELIM_GCC_SOURCE_TEXT_H
#define REDELIM_GCC_SOURCE_TEXT_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* The source that STMT's location spans, if that is a short part of one line and the file can be
   read; otherwise GCC's rendering of STMT. */
const char *gcc_stmt_source_text(gcc_stmt stmt);

GCC_BRIDGE_END

#endif
