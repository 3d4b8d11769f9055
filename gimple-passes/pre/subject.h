/* What a remark calls the value of a query. */
#ifndef REDELIM_PRE_SUBJECT_H
#define REDELIM_PRE_SUBJECT_H

#include "gimple-passes/pre/query.h"

/* The statement whose place in the source stands for STMT's. */
gcc_stmt subject_statement(gcc_stmt stmt);

const char *subject_text(struct query *query, gcc_stmt spoken_of);

#endif
