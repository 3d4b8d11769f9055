/* References to memory taken apart, for the files of the bridge that describe them to passes. */
#ifndef REDELIM_GCC_REFERENCES_HH
#define REDELIM_GCC_REFERENCES_HH

#include "plugin/gcc/elements.h"

namespace bridge {

/* BITS past ORIGIN, plus the subscripts, outermost first. */
struct reference_parts {
  tree origin; /* A pointer, or the declaration of a variable. */
  offset_int bits;
  unsigned count;
  gcc_subscript subscripts[GCC_MAX_SUBSCRIPTS];
  bool is_plain; /* Made of whole fields and elements alone, as the source would spell it. */
};

/* False for a foreign byte order or address space, a hard register, or a place that has no such
   form. */
bool take_apart(tree ref, reference_parts *parts);

/* REF less its fields and subscripts. */
tree innermost(tree ref);

/* The memory operand of an assignment that has just one. */
inline tree &accessed_reference(gimple *stmt) {
  return *(gimple_store_p(stmt) ? gimple_assign_lhs_ptr(stmt) : gimple_assign_rhs1_ptr(stmt));
}

inline bool is_indirect(tree node) {
  return TREE_CODE(node) == MEM_REF || TREE_CODE(node) == TARGET_MEM_REF;
}

/* What an inlined function's restrict pointers say of a dereference holds for one call only. */
inline bool has_inlined_restrict(tree base) {
  return is_indirect(base) && MR_DEPENDENCE_CLIQUE(base) > 1;
}

inline void forget_restrict(tree base) {
  MR_DEPENDENCE_CLIQUE(base) = MR_DEPENDENCE_BASE(base) = 0;
}

/* A MEM_REF, as described in pointers.h. */
tree access_at(tree type, gcc_ref like, gcc_value pointer, int64_t offset);

} // namespace bridge

#endif
