/* Patterns: references and addresses with a placeholder for each SSA name. */
#ifndef REDELIM_GCC_PATTERN_HH
#define REDELIM_GCC_PATTERN_HH

#include "plugin/gcc/operation.h"

namespace bridge {

/* Appends the SSA names in NODE to EXPRESSION; false if they are too many. */
bool collect_pattern_operands(tree node, gcc_expression *expression);

/* Comparing and hashing take an SSA name and a placeholder alike. */
bool same_pattern(tree first, tree second);
hashval_t hash_pattern(tree node);

tree make_pattern(tree node);
tree fill_pattern(tree pattern, const gcc_value *operands);

} // namespace bridge

#endif
