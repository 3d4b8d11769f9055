/* Where GCC enters the plugin. */
#include <stdio.h>

#include "plugin/attribute.h"
#include "plugin/help.h"
#include "plugin/options.h"
#include "plugin/remarks.h"
#include "plugin/summary.h"
#include "plugin/version.h"

#define EXPORTED __attribute__((visibility("default")))

EXPORTED int plugin_is_GPL_compatible;
EXPORTED int plugin_init(struct plugin_name_args *plugin, struct plugin_gcc_version *version);

struct instance {
  unsigned pass;
  struct compilation *compilation;
  bool prepares;
};

static bool is_instance_wanted(const void *data) {
  const struct instance *instance = data;
  return gcc_host_optimizes() && pass_set_has(attribute_enabled_passes(), instance->pass);
}

static bool run_instance(const void *data) {
  const struct instance *instance = data;
  const struct settings *settings = options_settings();
  struct compilation *compilation = instance->compilation;
  struct pass_run run = {.pass = pass_table[instance->pass].pass,
                         .arena = arena_create(),
                         .options = settings->tuning[instance->pass],
                         .force = settings->force,
                         .compilation = compilation};
  unsigned before = compilation->transformations;
  if (instance->prepares) run.pass->prepare(&run);
  bool changed = !instance->prepares && run.pass->execute(&run);
  if (compilation->summary && (!instance->prepares || compilation->transformations > before))
    summary_add_run(compilation->summary, instance->pass, compilation->transformations - before);
  arena_destroy(run.arena);
  return changed;
}

/* Disabled passes go in too, because a function's attribute may turn them on. */
static void add_passes(struct plugin_name_args *plugin, struct arena *arena,
                       struct compilation *compilation) {
  for (unsigned i = 0; i < PASS_COUNT; i++) {
    const struct pass *pass = pass_table[i].pass;
    struct instance *instance = ARENA_NEW(arena, struct instance, 2);
    instance[0] = (struct instance){i, compilation, false};
    instance[1] = (struct instance){i, compilation, true};
    struct gcc_pass_request request = {.name = pass->name,
                                       .anchors = pass_table[i].anchors,
                                       .is_rtl = pass->is_rtl,
                                       .dump = pass_set_has(options_settings()->dumped, i),
                                       .is_wanted = is_instance_wanted,
                                       .execute = run_instance,
                                       .data = instance};
    const char *missing = gcc_host_add_pass(plugin, &request);
    if (!missing && pass->prepare) {
      request.name = arena_format(arena, "prepare-%s", pass->name);
      request.anchors = preparation_anchors;
      request.dump = false;
      request.data = &instance[1];
      missing = gcc_host_add_pass(plugin, &request);
    }
    if (missing)
      gcc_host_error(arena_format(arena, "redelim-%s belongs beside %s, which this GCC lacks",
                                  pass->name, missing));
  }
}

static void print_summary(void *event, void *summary) {
  (void)event;
  summary_print(summary);
}

int plugin_init(struct plugin_name_args *plugin, struct plugin_gcc_version *version) {
  if (!version_check(version)) return 1;
  /* It lasts as long as the compiler runs. */
  struct arena *arena = arena_create();
  if (!options_parse(arena, plugin)) return 1;
  const struct settings *settings = options_settings();

  struct compilation *compilation = ARENA_NEW(arena, struct compilation, 1);
  compilation->remarks = remarks_create(arena);

  const char *help = help_text(arena);
  gcc_host_describe(plugin, REDELIM_VERSION, help);
  if (settings->help) fputs(help, stdout);
  if (settings->summary_lines > 0) {
    compilation->summary = summary_create(arena, (unsigned)settings->summary_lines);
    gcc_host_at_unit_end(plugin, print_summary, compilation->summary);
  }
  attribute_register(plugin);
  add_passes(plugin, arena, compilation);
  return 0;
}
