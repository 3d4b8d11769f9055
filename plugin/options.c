#include "plugin/options.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static struct settings settings;

const struct settings *options_settings(void) { return &settings; }

static bool parse_list(const char *list, bool chosen[PASS_COUNT]) {
  for (const char *word = list; word && *word; word += *word == ',') {
    size_t length = strcspn(word, ",");
    bool all = length == strlen("all") && !strncmp(word, "all", length), known = all;
    for (unsigned i = 0; i < PASS_COUNT; i++) {
      const struct pass *pass = pass_table[i];
      if (all || (pass && strlen(pass->name) == length && !strncmp(pass->name, word, length)))
        known = chosen[i] = true;
    }
    if (!known) return false;
    word += length;
  }
  return list;
}

static bool parse_value(const struct pass_option *option, const char *text, int *result) {
  if (!text) return false;
  for (int i = 0; option->choices && option->choices[i]; i++)
    if (!strcmp(option->choices[i], text)) return *result = i, true;
  char *end = NULL;
  long number = strtol(text, &end, 10);
  *result = (int)number;
  return !option->choices && end != text && !*end && number >= option->least &&
         number <= option->most;
}

static bool parse_argument(struct arena *arena, const char *key, const char *value) {
  bool chosen[PASS_COUNT] = {false};
  if (!strcmp(key, "force")) return settings.force = true;
  if (!strcmp(key, "limit"))
    return parse_value(&(struct pass_option){.most = INT_MAX}, value, &settings.limit);
  if (!strcmp(key, "only") || !strcmp(key, "disable") || !strcmp(key, "dump")) {
    if (!parse_list(value, chosen)) return false;
    for (unsigned i = 0; i < PASS_COUNT; i++)
      if (!strcmp(key, "dump"))
        settings.passes[i].dump |= chosen[i];
      else if (chosen[i] == !strcmp(key, "disable"))
        settings.passes[i].enabled = false;
    return true;
  }
  for (unsigned i = 0; i < PASS_COUNT; i++)
    for (unsigned k = 0; pass_table[i] && k < pass_table[i]->option_count; k++) {
      const struct pass_option *option = &pass_table[i]->options[k];
      if (!strcmp(key, arena_format(arena, "%s-%s", pass_table[i]->name, option->name)))
        return parse_value(option, value, &settings.passes[i].options[k]);
    }
  return false;
}

bool options_parse(const struct plugin_name_args *plugin) {
  settings.limit = -1;
  for (unsigned i = 0; i < PASS_COUNT; i++) {
    settings.passes[i].enabled = true;
    for (unsigned k = 0; pass_table[i] && k < pass_table[i]->option_count; k++)
      settings.passes[i].options[k] = pass_table[i]->options[k].initial;
  }
  struct arena *arena = arena_create();
  bool valid = true;
  for (unsigned i = 0; i < gcc_host_argument_count(plugin); i++) {
    const char *key = gcc_host_argument_key(plugin, i);
    if (parse_argument(arena, key, gcc_host_argument_value(plugin, i))) continue;
    gcc_host_error(arena_format(arena, "bad argument -fplugin-arg-redelim-%s", key));
    valid = false;
  }
  arena_destroy(arena);
  return valid;
}
