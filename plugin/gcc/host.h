/* The plugin's dealings with its host: loading, arguments and errors. */
#ifndef REDELIM_GCC_HOST_H
#define REDELIM_GCC_HOST_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

struct plugin_name_args;
struct plugin_gcc_version;

/* One of the texts that identify a build of GCC. */
struct gcc_version_field {
  const char *name, *built_for, *running;
};
enum { GCC_VERSION_FIELDS = 5 };

/* Until all of these are found equal, only this, gcc_host_error and gcc_host_note may be called. */
void gcc_host_version_fields(const struct plugin_gcc_version *running,
                             struct gcc_version_field fields[GCC_VERSION_FIELDS]);

unsigned gcc_host_argument_count(const struct plugin_name_args *plugin);
const char *gcc_host_argument_key(const struct plugin_name_args *plugin, unsigned index);
const char *gcc_host_argument_value(const struct plugin_name_args *plugin, unsigned index);

void gcc_host_error(const char *text);
void gcc_host_note(const char *text);

/* The choice that WORD may be a misspelling of, or NULL. */
const char *gcc_host_nearest_word(const char *word, const char *const *choices, unsigned count);

/* For gcc -v and gcc -v --help. The texts must outlive the compilation. */
void gcc_host_describe(const struct plugin_name_args *plugin, const char *version,
                       const char *help);

/* Whether the current function, or outside one the unit, is compiled at -O1 or above, and not at
 * -Og. */
bool gcc_host_optimizes(void);

/* The source file, or with -flto the partition, that is being compiled. */
const char *gcc_host_unit_name(void);
void gcc_host_at_unit_end(const struct plugin_name_args *plugin,
                          void (*finish)(void *event, void *data), void *data);

GCC_BRIDGE_END

#endif
