/* Where GCC enters the plugin. */
#include "plugin/options.h"

#define EXPORTED __attribute__((visibility("default")))

EXPORTED int plugin_is_GPL_compatible;
EXPORTED int plugin_init(struct plugin_name_args *plugin, struct plugin_gcc_version *version);

struct instance {
  unsigned pass, anchor;
};

static bool run_instance(const void *data) {
  const struct instance *instance = data;
  const struct settings *settings = options_settings();
  struct pass_run run = {.pass = pass_table[instance->pass],
                         .anchor = instance->anchor,
                         .arena = arena_create(),
                         .options = settings->passes[instance->pass].options,
                         .force = settings->force};
  bool changed = run.pass->execute(&run);
  arena_destroy(run.arena);
  return changed;
}

int plugin_init(struct plugin_name_args *plugin, struct plugin_gcc_version *version) {
  static struct instance instances[PASS_COUNT][PASS_MAX_ANCHORS];
  if (!gcc_host_check_version(version) || !options_parse(plugin)) return 1;
  for (unsigned i = 0; i < PASS_COUNT; i++) {
    const struct pass *pass = pass_table[i];
    const struct pass_settings *settings = &options_settings()->passes[i];
    if (!pass || !settings->enabled) continue;
    for (unsigned k = 0; k < PASS_MAX_ANCHORS && pass->anchors[k].pass; k++) {
      instances[i][k] = (struct instance){i, k};
      struct gcc_pass_request request = {pass->name,     pass->anchors[k], pass->is_rtl,
                                         settings->dump, run_instance,     &instances[i][k]};
      if (gcc_host_add_pass(plugin, &request)) continue;
      gcc_host_error("redelim cannot find its place among the passes of this GCC");
      return 1;
    }
  }
  return 0;
}
