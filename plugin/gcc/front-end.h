/* What the plugin adds to C and C++: the attribute `redelim`, a macro, and a dependency. */
#ifndef REDELIM_GCC_FRONT_END_H
#define REDELIM_GCC_FRONT_END_H

#include "plugin/gcc/host.h"

GCC_BRIDGE_BEGIN

struct gcc_front_end_request {
  /* TEXT is NULL for an argument that is missing or not a string. False drops the attribute. */
  bool (*check_attribute_argument)(const char *text);
  const char *macro;
  int macro_value;
};

/* REQUEST must outlive the compilation. A function with the attribute is not inlined, unless it
   must be, since its body would then follow the caller's choice. The plugin's file is listed in
   the output of -M and -MD, so that objects are rebuilt when it changes. */
void gcc_front_end_extend(const struct plugin_name_args *plugin,
                          const struct gcc_front_end_request *request);

/* Visits the strings given to the current function's attribute, in source order. */
void gcc_function_visit_attribute_arguments(void (*visit)(const char *text, void *data),
                                            void *data);

GCC_BRIDGE_END

#endif
