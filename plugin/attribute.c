#include "plugin/attribute.h"

#include "plugin/gcc/front-end.h"
#include "plugin/options.h"
#include "plugin/version.h"

static bool check_argument(const char *text) {
  struct arena *arena = arena_create();
  pass_set ignored = 0;
  const char *problem = pass_set_amend(arena, text ? text : "", &ignored);
  if (problem) gcc_host_error(arena_format(arena, "attribute 'redelim': %s", problem));
  arena_destroy(arena);
  return !problem;
}

static void apply_argument(const char *text, void *enabled) {
  struct arena *arena = arena_create();
  pass_set_amend(arena, text, enabled);
  arena_destroy(arena);
}

/* The option `function` stands for the attribute, which then reaches GCC's clones and survives LTO.
 */
static void prepare_function(gcc_declaration function) {
  const char *name = gcc_declaration_name(function);
  FOR_EACH (choice, options_settings()->functions)
    if (words_contain(&choice->names, name)) gcc_declaration_add_attribute(function, choice->words);
  /* Its body would follow the caller's choice. */
  if (gcc_declaration_has_attribute(function)) gcc_declaration_forbid_inlining(function);
}

void attribute_register(const struct plugin_name_args *plugin) {
  static const struct gcc_front_end_request request = {
      .check_attribute_argument = check_argument,
      .prepare_function = prepare_function,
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
