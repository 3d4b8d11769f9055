/* What the plugin adds to the languages: the attribute `redelim`, a macro, and a dependency. */
#ifndef REDELIM_GCC_FRONT_END_H
#define REDELIM_GCC_FRONT_END_H

#include "plugin/gcc/host.h"

GCC_BRIDGE_BEGIN

typedef struct gcc_declaration_handle *gcc_declaration; /* Of a function. */

struct gcc_front_end_request {
  /* TEXT is NULL for an argument that is missing or not a string. False drops the attribute. */
  bool (*check_attribute_argument)(const char *text);
  void (*prepare_function)(gcc_declaration function); /* For each, before any is inlined. */
  const char *macro;
  int macro_value;
};

/* REQUEST must outlive the compilation. The plugin's file is listed in
   the output of -M and -MD, so that objects are rebuilt when it changes. */
void gcc_front_end_extend(const struct plugin_name_args *plugin,
                          const struct gcc_front_end_request *request);

/* As in the source, with no class or module. A part that GCC has outlined has the whole's name. */
const char *gcc_declaration_name(gcc_declaration function);

bool gcc_declaration_has_attribute(gcc_declaration function);
void gcc_declaration_add_attribute(gcc_declaration function, const char *text); /* As its last. */
void gcc_declaration_forbid_inlining(gcc_declaration function); /* Unless it is always_inline. */

/* Visits the strings given to the current function's attribute, in source order. */
void gcc_function_visit_attribute_arguments(void (*visit)(const char *text, void *data),
                                            void *data);

GCC_BRIDGE_END

#endif
