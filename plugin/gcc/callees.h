/* The functions that the current one calls. Their bodies are there only until GCC has inlined. */
#ifndef REDELIM_GCC_CALLEES_H
#define REDELIM_GCC_CALLEES_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

/* False of the math library, and of what GCC expands in place. */
bool gcc_stmt_calls_function(gcc_stmt stmt);

struct gcc_callee {
  const void *identity;
  unsigned statements; /* With those of the functions that it calls. */
  unsigned callers;    /* Places in this unit. */
  bool computes_reals, is_always_inlined;
  bool stores_integers; /* Through a pointer. */
};

/* False unless the flags let the callee be inlined with all that it calls in turn, and that comes
   to at most MOST statements with no side effect but stores and errno. It stops counting just past
   MOST. */
bool gcc_callee_describe(gcc_stmt call, unsigned most, struct gcc_callee *callee);

/* Lifts the inliner's limits on size for that callee, and for what it calls. */
void gcc_callee_request_inlining(gcc_stmt call);

GCC_BRIDGE_END

#endif
