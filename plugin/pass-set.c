#include "plugin/pass-set.h"

#include <string.h>

pass_set pass_set_named(const char *name) {
  for (unsigned i = 0; i < PASS_COUNT; i++)
    if (strcmp(pass_table[i].pass->name, name) == 0) return 1U << i;
  return 0;
}

void pass_names_append(struct arena *arena, struct words *words, const char *prefix) {
  for (unsigned i = 0; i < PASS_COUNT; i++)
    words_append(arena, words, arena_format(arena, "%s%s", prefix, pass_table[i].pass->name));
}

static const char negation[] = "no-";

/* False if WORD means nothing. */
static bool apply_word(const char *word, pass_set *set) {
  bool negated = strncmp(word, negation, strlen(negation)) == 0;
  pass_set named = pass_set_named(negated ? word + strlen(negation) : word);
  if (named)
    *set = negated ? *set & ~named : *set | named;
  else if (strcmp(word, "on") == 0)
    *set = ALL_PASSES;
  else if (strcmp(word, "off") == 0)
    *set = 0;
  else
    return false;
  return true;
}

static struct words amending_words(struct arena *arena) {
  struct words choices = {0};
  words_append(arena, &choices, "on");
  words_append(arena, &choices, "off");
  pass_names_append(arena, &choices, "");
  pass_names_append(arena, &choices, negation);
  return choices;
}

const char *pass_set_amend(struct arena *arena, const char *text, pass_set *set) {
  struct words words = words_split(arena, text);
  unsigned applied = 0;
  while (applied < words.count && apply_word(words.items[applied], set)) applied++;
  if (words.count > 0 && applied == words.count) return NULL;
  struct words choices = amending_words(arena);
  if (words.count > 0) return words_complain(arena, "word", words.items[applied], &choices);
  return arena_format(arena, "expected a string of the words %s", words_join(arena, &choices));
}
