/* Array elements: their subscripts, and new accesses to them through a computed address. */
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

/* What a constant variable at BASE holds OFFSET bytes in, or NULL. */
gcc_value gcc_table_entry(gcc_value base, int64_t offset, gcc_type type);

/* Whether the variable at BASE surely has room for that entry; whether only its name reaches it. */
bool gcc_variable_holds(gcc_value base, int64_t offset, gcc_type type);
bool gcc_variable_is_private(gcc_value base);

/* Whether STMT only marks the start or end of a variable's life; if so BASE is its address. */
bool gcc_stmt_is_lifetime_mark(gcc_stmt stmt, gcc_value *base);

/* An assignment of a small record or array with no padding, as its numbers and pointers. */
enum { GCC_MAX_COPIED = 16 };
struct gcc_copy {
  unsigned count;
  gcc_ref to[GCC_MAX_COPIED], from[GCC_MAX_COPIED];
};
bool gcc_stmt_copy(gcc_stmt stmt, struct gcc_copy *copy);

bool gcc_ref_is_first_stride(gcc_ref ref); /* Of a Fortran array descriptor. */
bool gcc_ref_is_constant_table(gcc_ref ref);

/* What the user calls it; NULL for a temporary. */
const char *gcc_value_user_name(gcc_value value);
const char *gcc_ref_user_name(gcc_ref ref);

/* POINTER, a name or a constant address, as a gcc_type_size; and back. */
gcc_value gcc_emit_pointer_bits(const struct gcc_cursor *at, gcc_value pointer);
gcc_type gcc_type_pointer(void);

/* Access OFFSET bytes past POINTER. They may alias what LIKE may by type, or anything without it.
 */
gcc_value gcc_emit_load(const struct gcc_cursor *at, gcc_type type, gcc_ref like, gcc_value pointer,
                        int64_t offset);
void gcc_emit_store(const struct gcc_cursor *at, gcc_ref like, gcc_value pointer, int64_t offset,
                    gcc_value value);

/* The address of at least that many bytes on the stack: the same bytes throughout the function. */
gcc_value gcc_stack_reserve(unsigned bytes);

GCC_BRIDGE_END

#endif
