/* The plugin's dealings with its host: loading, errors and the pass manager. */
#ifndef REDELIM_GCC_HOST_H
#define REDELIM_GCC_HOST_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

struct plugin_name_args;
struct plugin_gcc_version;

/* Reports an error unless the running GCC is the one this was built for. */
bool gcc_host_check_version(struct plugin_gcc_version *running);

unsigned gcc_host_argument_count(const struct plugin_name_args *plugin);
const char *gcc_host_argument_key(const struct plugin_name_args *plugin, unsigned index);
const char *gcc_host_argument_value(const struct plugin_name_args *plugin, unsigned index);
void gcc_host_error(const char *text);

/* A place beside one of GCC's passes, named as for -fdisable: "tree-fre3", "rtl-ira". */
struct gcc_anchor {
  const char *pass;
  bool after;
};

struct gcc_pass_request {
  const char *name;
  struct gcc_anchor anchor;
  bool is_rtl;
  bool dump;
  bool (*execute)(const void *data); /* Returns whether it changed the function. */
  const void *data;
};

/* Passes at one anchor run in the order they are added. None runs at -O0 or -Og. */
bool gcc_host_add_pass(const struct plugin_name_args *plugin,
                       const struct gcc_pass_request *request);

GCC_BRIDGE_END

#endif
