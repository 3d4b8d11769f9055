#include "plugin/attribute.h"

#include <string.h>

#include "plugin/gcc/front-end.h"
#include "plugin/options.h"
#include "plugin/version.h"

static const char negation[] = "no-";

/* False if WORD means nothing. */
static bool apply_word(const char *word, pass_set *enabled) {
  bool negated = strncmp(word, negation, strlen(negation)) == 0;
  pass_set named = pass_set_named(negated ? word + strlen(negation) : word);
  if (named)
    *enabled = negated ? *enabled & ~named : *enabled | named;
  else if (strcmp(word, "on") == 0)
    *enabled = ALL_PASSES;
  else if (strcmp(word, "off") == 0)
    *enabled = 0;
  else
    return false;
  return true;
}

/* Returns what is wrong, or NULL. */
static const char *find_problem(struct arena *arena, const char *text) {
  struct words choices = {0};
  words_append(arena, &choices, "on");
  words_append(arena, &choices, "off");
  pass_names_append(arena, &choices, "");
  pass_names_append(arena, &choices, negation);

  struct words words = words_split(arena, text ? text : "");
  if (words.count == 0)
    return arena_format(arena, "expected a string of the words %s", words_join(arena, &choices));
  pass_set ignored = 0;
  FOR_EACH (word, words) {
    if (!apply_word(*word, &ignored)) return words_complain(arena, "word", *word, &choices);
  }
  return NULL;
}

static bool check_argument(const char *text) {
  struct arena *arena = arena_create();
  const char *problem = find_problem(arena, text);
  if (problem) gcc_host_error(arena_format(arena, "attribute 'redelim': %s", problem));
  arena_destroy(arena);
  return !problem;
}

static void apply_argument(const char *text, void *enabled) {
  struct arena *arena = arena_create();
  struct words words = words_split(arena, text);
  FOR_EACH (word, words) {
    apply_word(*word, enabled);
  }
  arena_destroy(arena);
}

void attribute_register(const struct plugin_name_args *plugin) {
  static const struct gcc_front_end_request request = {
      .check_attribute_argument = check_argument,
      .macro = "__REDELIM__",
      .macro_value = REDELIM_VERSION_NUMBER,
  };
  gcc_front_end_extend(plugin, &request);
}

pass_set attribute_enabled_passes(void) {
  pass_set enabled = options_enabled_passes();
  gcc_function_visit_attribute_arguments(apply_argument, &enabled);
  return enabled;
}
