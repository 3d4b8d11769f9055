/* Having GCC inline the functions that hide a loop's reuse. It must run before the inliner. */
#ifndef REDELIM_ESR_HELPERS_H
#define REDELIM_ESR_HELPERS_H

#include "plugin/pass.h"

void inline_helpers(struct pass_run *run, unsigned most_statements);

#endif
