#include "plugin/gcc/internal.hh"

#include <plugin-version.h>
#include <spellcheck.h>

#include "plugin/gcc/host.h"

void gcc_host_version_fields(const plugin_gcc_version *running,
                             gcc_version_field fields[GCC_VERSION_FIELDS]) {
  fields[0] = {"version", gcc_version.basever, running->basever};
  fields[1] = {"date stamp", gcc_version.datestamp, running->datestamp};
  fields[2] = {"development phase", gcc_version.devphase, running->devphase};
  fields[3] = {"revision", gcc_version.revision, running->revision};
  fields[4] = {"configuration", gcc_version.configuration_arguments,
               running->configuration_arguments};
}

unsigned gcc_host_argument_count(const plugin_name_args *plugin) {
  return static_cast<unsigned>(plugin->argc);
}
const char *gcc_host_argument_key(const plugin_name_args *plugin, unsigned index) {
  return plugin->argv[index].key;
}
const char *gcc_host_argument_value(const plugin_name_args *plugin, unsigned index) {
  return plugin->argv[index].value;
}

void gcc_host_error(const char *text) { error("%s", text); }
void gcc_host_note(const char *text) { inform(UNKNOWN_LOCATION, "%s", text); }

const char *gcc_host_nearest_word(const char *word, const char *const *choices, unsigned count) {
  auto_vec<const char *> candidates(count);
  for (unsigned i = 0; i < count; i++) candidates.quick_push(choices[i]);
  return find_closest_string(word, &candidates);
}

void gcc_host_describe(const plugin_name_args *plugin, const char *version, const char *help) {
  plugin_info info = {version, help};
  register_callback(plugin->base_name, PLUGIN_INFO, nullptr, &info);
}

bool gcc_host_optimizes(void) { return optimize > 0 && !optimize_debug; }

const char *gcc_host_unit_name(void) {
  return in_lto_p ? lbasename(dump_base_name) : main_input_filename;
}

void gcc_host_at_unit_end(const plugin_name_args *plugin, void (*finish)(void *event, void *data),
                          void *data) {
  register_callback(plugin->base_name, PLUGIN_FINISH_UNIT, finish, data);
}
