/* RTL memory references: dependence, validity, and the source's arrays behind them. */
#ifndef REDELIM_GCC_RTL_MEMORY_H
#define REDELIM_GCC_RTL_MEMORY_H

#include "plugin/gcc/rtl-handles.h"

GCC_BRIDGE_BEGIN

/* The dependence tests may be asked only between these two calls. */
void rtl_begin_alias_queries(void);
void rtl_end_alias_queries(void);

/* Each takes its references in the order of execution. A register named in both addresses must
   have the same value in both. */
bool rtl_read_depends_on_write(rtl_value written, rtl_value read);
bool rtl_write_depends_on_read(rtl_value read, rtl_value written);
bool rtl_write_depends_on_write(rtl_value first, rtl_value second);

/* The memory reference in a load, which is either that or an extension of it. */
rtl_value rtl_load_memory(rtl_value load);

/* Whether two references claim the same about aliasing and alignment. */
bool rtl_memory_claims_equal(rtl_value first, rtl_value second);

/* Whether it claims something that holds for only one call of an inlined function. */
bool rtl_memory_has_inlined_restrict(rtl_value memory);

/* A copy of LOAD that claims nothing about aliasing or alignment. */
rtl_value rtl_load_weaken(rtl_value load);

/* In bytes. */
unsigned rtl_memory_size(rtl_value memory);
unsigned rtl_memory_alignment(rtl_value memory);

/* Whether the addresses are written alike but for a constant, and by how much TO is higher. */
bool rtl_memory_distance(rtl_value from, rtl_value to, int64_t *distance);

/* An address that also advances its register by a constant, before or after the access. */
struct rtl_step {
  rtl_register base;
  int64_t amount;
  bool comes_first;
};
bool rtl_memory_steps(rtl_value memory, struct rtl_step *step);

/* Whether it is the compiler's own: a literal, an address table, an argument on the stack. */
bool rtl_memory_is_internal(rtl_value memory);

/* Whether reading it needs only mapped bytes: no alignment, and no exception from the value. */
bool rtl_memory_read_is_quiet(rtl_value memory);

enum { RTL_RANK_LIMIT = 4 };

/* What the source says about an array. Every field may be unknown, and then zero. */
struct rtl_array {
  const void *identity; /* the variable, or the pointer that it is reached through */
  const char *name;
  bool is_object;                  /* a variable, not a pointer */
  bool is_static;                  /* laid out by the compiler among other static variables */
  int64_t size;                    /* of a variable that is sure to exist */
  int64_t start;                   /* its offset from the symbol that it was found through */
  unsigned rank;                   /* the number of strides */
  int64_t strides[RTL_RANK_LIMIT]; /* sizes of rows and of aggregate elements, largest first */
};

struct rtl_array rtl_array_of_memory(rtl_value memory);
struct rtl_array rtl_array_of_register(rtl_register pointer);

/* The offset matters because a target may reach many variables through one symbol. */
struct rtl_array rtl_array_of_symbol(rtl_value symbol, int64_t offset);

/* GCC's `l1-cache-size` and `l1-cache-line-size`, in bytes. */
unsigned rtl_cache_size(void);
unsigned rtl_cache_line_size(void);

GCC_BRIDGE_END

#endif
