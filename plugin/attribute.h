/* __attribute__((redelim("WORDS"))) chooses the passes for one function, and so does the option
   `function`. */
#ifndef REDELIM_ATTRIBUTE_H
#define REDELIM_ATTRIBUTE_H

#include "plugin/pass-set.h"

/* Makes the attribute, and the macro that announces it, known to the front end. */
void attribute_register(const struct plugin_name_args *plugin);

/* The passes for the current function: those of the command line, as its attribute amends them. */
pass_set attribute_enabled_passes(void);

#endif
