/* What it takes to replace a loop's test: trip counts, and the edits. */
#ifndef REDELIM_GCC_LOOP_TESTS_H
#define REDELIM_GCC_LOOP_TESTS_H

#include <gmp.h>

#include "plugin/gcc/operation.h"

GCC_BRIDGE_BEGIN

/* Whether GCC has chosen its own induction variables in this function. */
bool gcc_function_runs_ivopts(void);

/* These two need gcc_loops_prepare. LINK must leave its source's loop. The count is of the times
   that it is passed by before it is taken; it is known only if the test runs in every iteration. */
bool gcc_exit_count_bound(gcc_edge link, mpz_t most);
gcc_value gcc_exit_count_emit(gcc_edge link); /* In the preheader. It is unsigned. */

void gcc_branch_set(gcc_stmt branch, enum gcc_opcode comparison, gcc_value left, gcc_value right);

/* Removes the definitions of names that are used by one another alone. */
void gcc_names_remove(const gcc_value *names, unsigned count);

GCC_BRIDGE_END

#endif
