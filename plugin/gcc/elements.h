/* References as array elements and fields: their subscripts, and how they are accessed. */
#ifndef REDELIM_GCC_ELEMENTS_H
#define REDELIM_GCC_ELEMENTS_H

#include "plugin/gcc/edit.h"

GCC_BRIDGE_BEGIN

enum { GCC_MAX_SUBSCRIPTS = 6 };

/* (INDEX - LOWEST) * SIZE * FACTOR bytes. */
struct gcc_subscript {
  gcc_value index, lowest, size;
  int64_t factor;
};

/* BASE is a pointer, or the address of a whole variable. */
struct gcc_element {
  gcc_value base;
  int64_t offset;
  unsigned count;
  struct gcc_subscript subscripts[GCC_MAX_SUBSCRIPTS];
};

/* False for bit-fields, reversed byte order, other address spaces and the like. */
bool gcc_ref_element(gcc_ref ref, struct gcc_element *element);
bool gcc_address_element(gcc_value address, struct gcc_element *element); /* Of a constant `&x`. */
bool gcc_taken_address_element(gcc_stmt stmt, struct gcc_element *element); /* Of `p = &x[i]`. */

bool gcc_ref_is_aligned(gcc_ref ref); /* As its type usually is. */
bool gcc_ref_may_be_errno(gcc_ref ref);
bool gcc_refs_access_alike(gcc_ref first, gcc_ref second); /* In type and in alias set. */
/* Whether the outermost objects that they go through have one alias set. */
bool gcc_refs_name_one_record(gcc_ref first, gcc_ref second);

/* An assignment of a small record or array with no padding, as its numbers and pointers. */
enum { GCC_MAX_COPIED = 16 };
struct gcc_copy {
  unsigned count;
  gcc_ref to[GCC_MAX_COPIED], from[GCC_MAX_COPIED];
};
bool gcc_stmt_copy(gcc_stmt stmt, struct gcc_copy *copy);

bool gcc_ref_is_first_stride(gcc_ref ref); /* Of a Fortran array descriptor. */

GCC_BRIDGE_END

#endif
