/* The command line. */
#ifndef REDELIM_OPTIONS_H
#define REDELIM_OPTIONS_H

#include "plugin/passes.h"

struct pass_settings {
  bool enabled, dump;
  int options[PASS_MAX_OPTIONS];
};

struct settings {
  struct pass_settings passes[PASS_COUNT];
  bool force;
  int limit; /* Negative for none. */
};

/* Reports what is wrong as GCC errors. */
bool options_parse(const struct plugin_name_args *plugin);
const struct settings *options_settings(void);

#endif
