/* Herbrand terms for SSA values, and their backward substitution along edges.

   A term's leaves are constants and the names that no operation explains: parameters, phis,
   results of impure calls, states of memory. The last operand of a load or pure call is the newest
   state of memory that can matter to it. That of a math function that sets errno is the newest
   state in which something else may have set it: until there is another, a second call changes
   nothing. */
#ifndef REDELIM_EXPANSION_TERMS_H
#define REDELIM_EXPANSION_TERMS_H

#include "gimple-passes/value-numbering/table.h"
#include "plugin/gcc/operation.h"

struct terms;

/* THOROUGH allows taller terms and less likely coincidences. */
struct terms *terms_create(struct arena *arena, bool thorough);

/* Whether STMT computes a term, and if so how. */
bool term_expression(gcc_stmt stmt, struct gcc_expression *expression);

value_number term_of_value(struct terms *terms, gcc_value value);

/* A leaf has no operation, and its value as subject. */
const struct value_key *term_key(const struct terms *terms, value_number term);
gcc_value term_leaf_value(const struct terms *terms, value_number term); /* NULL unless a leaf. */

/* The term that has, before LINK, the value that TERM has in the block after it. No value if TERM
   depends on something that the block makes, or grows too tall. */
value_number term_before_edge(struct terms *terms, value_number term, gcc_edge link);

bool term_has_phi(const struct terms *terms, value_number term);

/* The block of the latest leaf that is no phi, constant or state of memory; NULL if there is none.
 */
gcc_block term_newest_source(const struct terms *terms, value_number term);

bool terms_differ_beyond_memory(const struct terms *terms, value_number first, value_number second);

/* False if no choice of phi arguments is likely to make the two equal: read at one point of the
   program, or each anywhere. */
bool terms_may_coincide(struct terms *terms, value_number first, value_number second);
bool terms_may_ever_coincide(struct terms *terms, value_number first, value_number second);

#endif
