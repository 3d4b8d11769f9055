/* What GCC's loop vectorizer can do and will do, and instructions for it. */
#ifndef REDELIM_GCC_VECTORIZER_H
#define REDELIM_GCC_VECTORIZER_H

#include "plugin/gcc/operation.h"

GCC_BRIDGE_BEGIN

enum gcc_vectorizing {
  GCC_VECTORIZES_NOTHING,    /* Switched off, or the target has no vectors. */
  GCC_VECTORIZES_ON_REQUEST, /* By itself only loops with no remainder and no checks, as at -O2. */
  GCC_VECTORIZES_FREELY
};

enum gcc_vectorizing gcc_vectorizing(void);
unsigned gcc_vector_bytes(void);
void gcc_vector_halve(bool halves); /* While true, the bridge speaks of vectors half as long. */
unsigned gcc_vectorizer_alias_checks(void); /* The most that it will make for one loop. */

/* Whether GCC's vectorizer finds OPERATION, on operands of that type, as one instruction or call.
   It also mixes widths and vector lengths, which gcc_vector_can_apply does not. */
bool gcc_operation_has_vector_form(gcc_operation operation, gcc_type operand);

bool gcc_loop_is_declared_independent(gcc_loop loop); /* By ivdep or omp simd. */

/* Promises that no iteration of LOOP touches what another writes, and asks for vectors. */
void gcc_loop_request_vectors(gcc_loop loop);

GCC_BRIDGE_END

#endif
