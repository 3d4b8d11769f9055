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
