/* Vector code, written directly. Every vector is gcc_vector_bytes long. A mask is a vector of
   signed integers that are all ones or zero. Each emitter needs the query above it to have said
   yes. */
#ifndef REDELIM_GCC_VECTORS_H
#define REDELIM_GCC_VECTORS_H

#include "plugin/gcc/edit.h"

GCC_BRIDGE_BEGIN

enum { GCC_MAX_LANES = 64 };

gcc_type gcc_vector_type(gcc_type element); /* NULL if the target has none. */
gcc_value gcc_vector_splat(const struct gcc_cursor *at, gcc_value scalar);
gcc_value gcc_vector_opaque(const struct gcc_cursor *at,
                            gcc_value integer);  /* A splat that GCC cannot see through. */
gcc_value gcc_vector_counting(gcc_type element); /* 0, 1, 2 and so on. */
gcc_value gcc_vector_lane(const struct gcc_cursor *at, gcc_value vector, unsigned lane);
gcc_value gcc_vector_build(const struct gcc_cursor *at, const gcc_value *lanes);
gcc_value gcc_vector_reinterpret(const struct gcc_cursor *at, gcc_type element, gcc_value vector);

/* A scalar OPERATION in each lane, on operands as wide as its result. A comparison gives a mask,
   and a select takes one. The count of a shift may be a scalar, and so must an integer divisor be.
 */
bool gcc_vector_can_apply(gcc_operation operation, gcc_type operand, bool by_scalar);
gcc_value gcc_vector_apply(const struct gcc_cursor *at, const struct gcc_expression *expression);

/* Converts to elements as wide; to those twice as wide, from the first or the second HALF of the
   lanes; or to those half as wide, from FIRST and then SECOND. */
bool gcc_vector_can_convert(gcc_type to, gcc_type from);
gcc_value gcc_vector_convert(const struct gcc_cursor *at, gcc_type to, gcc_value first,
                             gcc_value second, unsigned half);

/* Picks LANES, numbered through FIRST and then SECOND. */
bool gcc_vector_can_permute(gcc_type element, const unsigned *lanes);
gcc_value gcc_vector_permute(const struct gcc_cursor *at, gcc_value first, gcc_value second,
                             const unsigned *lanes);

/* The vector that starts at LANE of FIRST and runs on into SECOND; and the instructions that takes,
   or zero if the target cannot do it well. Slides of one pair may share all but one of them. */
unsigned gcc_vector_slide_steps(gcc_type element, unsigned lane);
gcc_value gcc_vector_slide(const struct gcc_cursor *at, gcc_value first, gcc_value second,
                           unsigned lane);

/* As in pointers.h, aligned like one element. A load extends elements FROM a narrower type. */
bool gcc_vector_can_load(gcc_type element, gcc_type from);
gcc_value gcc_vector_load(const struct gcc_cursor *at, gcc_type element, gcc_type from,
                          gcc_ref like, gcc_value pointer, int64_t offset);
void gcc_vector_store(const struct gcc_cursor *at, gcc_ref like, gcc_value pointer, int64_t offset,
                      gcc_value vector);

/* Stores the lanes that MASK picks, and touches no other. */
bool gcc_vector_can_store_masked(gcc_type element);
void gcc_vector_store_masked(const struct gcc_cursor *at, gcc_ref like, gcc_value pointer,
                             int64_t offset, gcc_value vector, gcc_value mask);

GCC_BRIDGE_END

#endif
