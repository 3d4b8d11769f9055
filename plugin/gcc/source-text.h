/* The user's own words for a statement. */
#ifndef REDELIM_GCC_SOURCE_TEXT_H
#define REDELIM_GCC_SOURCE_TEXT_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* The source that STMT's location spans, or failing that its line. GCC's rendering of STMT if that
 * is long, is in a macro or cannot be read. */
const char *gcc_stmt_source_text(gcc_stmt stmt);

/* What the user calls it; NULL for a temporary. */
const char *gcc_value_user_name(gcc_value value);
const char *gcc_ref_user_name(gcc_ref ref);

GCC_BRIDGE_END

#endif
