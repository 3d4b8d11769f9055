/* Loads and stores as addresses, for passes that follow one place through memory. */
#ifndef REDELIM_GCC_ADDRESS_H
#define REDELIM_GCC_ADDRESS_H

#include "plugin/gcc/edit.h"

GCC_BRIDGE_BEGIN

enum { GCC_MAX_INDICES = 4 };

/* BASE + OFFSET + the sum of each index times its stride, in bytes. */
struct gcc_address {
  gcc_value base; /* A pointer, or the address of a whole variable. */
  int64_t offset;
  unsigned count;
  gcc_value indices[GCC_MAX_INDICES];
  int64_t strides[GCC_MAX_INDICES];
};

/* Where the assignment STMT loads or stores a whole value of register type, and that type. NULL for
   volatile accesses, bit-fields, reversed byte order, other address spaces and variable strides. */
gcc_type gcc_stmt_accessed_address(gcc_stmt stmt, struct gcc_address *address);

/* The parts of a constant address, or of a name that is assigned the address of a reference. */
bool gcc_value_address(gcc_value pointer, struct gcc_address *address);

/* Whether STMT may change what LOAD, an assignment, will later read. POINTER_MOVES says that the
   pointer in LOAD's reference may be assigned again in between, and LOOPS that either may run more
   than once; GCC's oracle by itself assumes that neither happens. */
bool gcc_stmt_may_clobber_load(gcc_stmt stmt, gcc_stmt load, bool pointer_moves, bool loops);

GCC_BRIDGE_END

#endif
