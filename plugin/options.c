#include "plugin/options.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Written only while the plugin is loaded. */
static struct settings settings = {.limit = -1};

static const struct option general_options[] = {
    {"only", OPTION_PASSES, "Run only these passes", .passes = &settings.only},
    {"disable", OPTION_PASSES, "Do not run these passes", .passes = &settings.disabled},
    {"function", OPTION_FUNCTIONS,
     "Treat the functions or procedures NAMES as if they had the attribute redelim(\"WORDS\")",
     .flag = NULL},
    {"dump", OPTION_PASSES,
     "Write a GCC dump file for each of these passes: its analysis, each decision and the reason",
     .passes = &settings.dumped},
    {"summary", OPTION_NUMBER,
     "At the end, print what each pass changed, and the N changes and N missed chances that run "
     "most often; N is 5 if left out",
     .number = &settings.summary_lines, .most = 1000, .if_bare = 5},
    {"force", OPTION_FLAG,
     "Act wherever it is legal, whatever the profit; limits on size, time and registers still hold",
     .flag = &settings.force},
    {"limit", OPTION_NUMBER, "Stop after N transformations, for bisecting",
     .number = &settings.limit, .most = INT_MAX},
    {"help", OPTION_FLAG, "Print the passes and the options", .flag = &settings.help},
};

const struct settings *options_settings(void) { return &settings; }

pass_set options_enabled_passes(void) {
  return (settings.only ? settings.only : ALL_PASSES) & ~settings.disabled;
}

static struct option tuning_option(struct arena *arena, unsigned pass, unsigned index) {
  const struct pass_option *tuning = &pass_table[pass].pass->options[index];
  struct option option = {arena_format(arena, "%s-%s", pass_table[pass].pass->name, tuning->name),
                          tuning->choices ? OPTION_CHOICE : OPTION_NUMBER,
                          tuning->help,
                          .number = &settings.tuning[pass][index],
                          .least = tuning->least,
                          .most = tuning->most,
                          .tuning = tuning};
  for (const char *const *choice = tuning->choices; choice && *choice; choice++)
    words_append(arena, &option.choices, *choice);
  return option;
}

struct option_table options_table(struct arena *arena) {
  struct option_table table = {0};
  for (unsigned i = 0; i < COUNT_OF(general_options); i++)
    VECTOR_PUSH(arena, table, general_options[i]);
  for (unsigned pass = 0; pass < PASS_COUNT; pass++)
    for (unsigned k = 0; k < pass_table[pass].pass->option_count; k++)
      VECTOR_PUSH(arena, table, tuning_option(arena, pass, k));
  return table;
}

/* Each parse_ function returns what is wrong, or NULL. */

static const char *parse_passes(struct arena *arena, const struct option *option,
                                struct words value) {
  struct words choices = {0};
  pass_names_append(arena, &choices, "");
  words_append(arena, &choices, "all");
  if (value.count == 0)
    return arena_format(arena, "expected a list of passes: %s", words_join(arena, &choices));
  FOR_EACH (word, value) {
    pass_set named = strcmp(*word, "all") == 0 ? ALL_PASSES : pass_set_named(*word);
    if (!named) return words_complain(arena, "pass", *word, &choices);
    *option->passes |= named;
  }
  return NULL;
}

static const char *parse_functions(struct arena *arena, const char *text) {
  const char *colon = strchr(text, ':');
  if (colon && colon[1] == ':') return "give each name without its class, namespace or module";
  struct words names =
      words_split(arena, arena_format(arena, "%.*s", colon ? (int)(colon - text) : 0, text));
  if (!colon || names.count == 0) return "expected NAMES:WORDS, such as smooth,relax:off";
  VECTOR_PUSH(arena, settings.functions, (struct function_choice){names, colon + 1});
  pass_set ignored = 0;
  return pass_set_amend(arena, colon + 1, &ignored);
}

static const char *parse_number(struct arena *arena, const struct option *option,
                                struct words value) {
  if (value.count == 1) {
    char *end = NULL;
    long long number = strtoll(value.items[0], &end, 10);
    if (*end == '\0' && number >= option->least && number <= option->most) {
      *option->number = (int)number;
      return NULL;
    }
  }
  return arena_format(arena, "expected a whole number from %d to %d", option->least, option->most);
}

static const char *parse_choice(struct arena *arena, const struct option *option,
                                struct words value) {
  if (value.count != 1)
    return arena_format(arena, "expected one of %s", words_join(arena, &option->choices));
  for (unsigned i = 0; i < option->choices.count; i++)
    if (strcmp(option->choices.items[i], value.items[0]) == 0) {
      *option->number = (int)i;
      return NULL;
    }
  return words_complain(arena, "value", value.items[0], &option->choices);
}

static const char *parse_value(struct arena *arena, const struct option *option, const char *text) {
  struct words value = words_split(arena, text ? text : "");
  switch (option->kind) {
  case OPTION_FLAG: *option->flag = true; return text ? "this option takes no value" : NULL;
  case OPTION_PASSES: return parse_passes(arena, option, value);
  case OPTION_FUNCTIONS: return parse_functions(arena, text ? text : "");
  case OPTION_CHOICE: return parse_choice(arena, option, value);
  case OPTION_NUMBER: break;
  }
  if (text || !option->if_bare) return parse_number(arena, option, value);
  *option->number = option->if_bare;
  return NULL;
}

static const char *parse_argument(struct arena *arena, struct option_table table, const char *key,
                                  const char *value) {
  struct words names = {0};
  FOR_EACH (option, table) {
    if (strcmp(option->name, key) == 0) return parse_value(arena, option, value);
    words_append(arena, &names, option->name);
  }
  return words_complain(arena, "option", key, &names);
}

bool options_parse(struct arena *arena, const struct plugin_name_args *plugin) {
  struct option_table table = options_table(arena);
  FOR_EACH (option, table) {
    if (option->tuning) *option->number = option->tuning->initial;
  }
  bool valid = true;
  for (unsigned i = 0; i < gcc_host_argument_count(plugin); i++) {
    const char *key = gcc_host_argument_key(plugin, i), *value = gcc_host_argument_value(plugin, i);
    const char *problem = parse_argument(arena, table, key, value);
    if (!problem) continue;
    gcc_host_error(arena_format(arena, OPTION_PREFIX "%s%s%s: %s", key, value ? "=" : "",
                                value ? value : "", problem));
    valid = false;
  }
  return valid;
}
