/* The plugin's version, and the check of GCC's. */
#ifndef REDELIM_VERSION_H
#define REDELIM_VERSION_H

#include "plugin/gcc/host.h"

#define REDELIM_VERSION "0.1.0"
enum { REDELIM_VERSION_NUMBER = 100 }; /* major * 10000 + minor * 100 + patch */

/* GCC has no stable interface for plugins, so each build of one fits a single build of GCC.
   Unless RUNNING is the GCC that this was built for, reports how they differ and what to do. */
bool version_check(const struct plugin_gcc_version *running);

#endif
