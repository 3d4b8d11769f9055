/* Loads and stores of single values: where they point, and what the alias oracle knows of them. */
#ifndef REDELIM_GCC_ACCESS_H
#define REDELIM_GCC_ACCESS_H

#include "plugin/gcc/edit.h"

GCC_BRIDGE_BEGIN

/* A reference with the oracle's facts about it worked out once. */
typedef struct gcc_access_handle *gcc_access;

enum { GCC_BITS_PER_BYTE = 8, GCC_MAX_ADDRESS_TERMS = 6, GCC_PLACE_BITS_LIMIT = 1 << 28 };

/* VALUE * FACTOR * BYTES, each extended by its own sign to the width of a pointer. */
struct gcc_address_term {
  gcc_value value;
  gcc_value factor; /* NULL for one. */
  int64_t bytes;
};

/* BITS bits, at the address of VARIABLE plus the terms plus BIT_OFFSET. */
struct gcc_place {
  gcc_ref variable; /* NULL when a term is the pointer. */
  unsigned count;
  struct gcc_address_term terms[GCC_MAX_ADDRESS_TERMS];
  int64_t bit_offset;
  unsigned bits;
  gcc_type type;
};

/* Describes what STMT loads into a register or stores from one. False for any other statement, and
   for an access that is volatile, may throw, or is in a foreign byte order or address space. */
bool gcc_stmt_place(gcc_stmt stmt, struct gcc_place *place);

/* Whether the oracle cannot tell two references apart, and a hash to match. */
bool gcc_refs_are_identical(gcc_ref first, gcc_ref second);
unsigned gcc_ref_hash(gcc_ref ref);

gcc_access gcc_ref_access(gcc_ref ref);
bool gcc_access_may_be_clobbered(gcc_access access, gcc_stmt stmt, bool trust_types);

/* Whether whatever may alias LATER by its type may alias EARLIER too. */
bool gcc_access_covers(gcc_access earlier, gcc_access later);

/* Whether ACCESS may read memory of any type, as memcpy does, where types matter to the oracle. */
bool gcc_access_hides_type(gcc_access access);

GCC_BRIDGE_END

#endif
