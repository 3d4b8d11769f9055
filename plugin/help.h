/* The text of -fplugin-arg-redelim-help and of gcc -v --help. `make docs` turns it into the tables
   of docs/options.md. */
#ifndef REDELIM_HELP_H
#define REDELIM_HELP_H

#include "plugin/support/arena.h"

const char *help_text(struct arena *arena);

#endif
