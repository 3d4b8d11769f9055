/* Sets of passes, and the words that name them on the command line and in the attribute. */
#ifndef REDELIM_PASS_SET_H
#define REDELIM_PASS_SET_H

#include "plugin/passes.h"
#include "plugin/words.h"

/* Bit I stands for pass_table[I]. */
typedef unsigned pass_set;
enum { ALL_PASSES = (1U << PASS_COUNT) - 1 };

static inline bool pass_set_has(pass_set set, unsigned index) { return set >> index & 1U; }

/* The set of just the pass NAME; empty if there is none. */
pass_set pass_set_named(const char *name);

/* Appends each pass's name, with PREFIX in front. */
void pass_names_append(struct arena *arena, struct words *words, const char *prefix);

/* The words on, off, PASS and no-PASS in TEXT change *SET in turn. Returns what is wrong, or NULL.
 */
const char *pass_set_amend(struct arena *arena, const char *text, pass_set *set);

#endif
