/* Lists of words as users type them, and messages about a word that is not among the choices. */
#ifndef REDELIM_WORDS_H
#define REDELIM_WORDS_H

#include <stdbool.h>

#include "plugin/support/arena.h"

struct words {
  const char **items;
  unsigned count, capacity;
};

void words_append(struct arena *arena, struct words *words, const char *word);

/* Splits at commas and white space, and turns the words to lower case. */
struct words words_split(struct arena *arena, const char *text);

/* Whether WORDS, as words_split gives them, has WORD in any case. */
bool words_contain(const struct words *words, const char *word);

/* "a, b or c" */
const char *words_join(struct arena *arena, const struct words *words);

/* "unknown WHAT 'WORD'; did you mean 'b'? Choose from a, b or c" */
const char *words_complain(struct arena *arena, const char *what, const char *word,
                           const struct words *choices);

#endif
