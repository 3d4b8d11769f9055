#include "plugin/gcc/internal.hh"

#include <attribs.h>
#include <cpplib.h>
#include <dlfcn.h>
#include <plugin.h>

#include "plugin/gcc/front-end.h"

/* Weak, because f951 and lto1 have no C preprocessor. GCC does not ship mkdeps.h. */
extern cpp_reader *parse_in __attribute__((weak));
void deps_add_dep(class mkdeps *deps, const char *path) __attribute__((weak));
// NOLINTBEGIN(readability-redundant-declaration)
class mkdeps *cpp_get_deps(cpp_reader *) __attribute__((weak));
void cpp_define_formatted(cpp_reader *, const char *, ...) __attribute__((weak));
cpp_callbacks *cpp_get_callbacks(cpp_reader *) __attribute__((weak));
cpp_options *cpp_get_options(cpp_reader *) __attribute__((weak));
// NOLINTEND(readability-redundant-declaration)

namespace {

constexpr const char *attribute_name = "redelim";

/* GCC gives an attribute's handler no data of its own. */
const gcc_front_end_request *registered;

const char *string_of(tree argument) {
  STRIP_ANY_LOCATION_WRAPPER(argument);
  return TREE_CODE(argument) == STRING_CST ? TREE_STRING_POINTER(argument) : nullptr;
}

tree handle_attribute(tree *node, tree name, tree arguments, int /*flags*/, bool *drop) {
  if (TREE_CODE(*node) != FUNCTION_DECL) {
    warning(OPT_Wattributes, "%qE attribute applies only to functions", name);
    *drop = true;
    return NULL_TREE;
  }
  if (!arguments) *drop = !registered->check_attribute_argument(nullptr);
  for (; arguments; arguments = TREE_CHAIN(arguments))
    if (!registered->check_attribute_argument(string_of(TREE_VALUE(arguments)))) *drop = true;
  return NULL_TREE;
}

void add_attribute(void * /*event*/, void * /*data*/) {
  static const attribute_spec spec = {attribute_name,   0,      -1, true, false, false, false,
                                      handle_attribute, nullptr};
  register_attribute(&spec);
}

void extend_preprocessor(void * /*event*/, void * /*data*/) {
  if (!&parse_in || !parse_in || cpp_get_options(parse_in)->preprocessed) return;
  /* With -g3 the callback feeds the debug writer, which has not started yet. */
  cpp_callbacks *callbacks = cpp_get_callbacks(parse_in);
  auto on_define = callbacks->define;
  callbacks->define = nullptr;
  cpp_define_formatted(parse_in, "%s=%d", registered->macro, registered->macro_value);
  callbacks->define = on_define;
  /* The command line may hold only a name that the loader searched for. */
  Dl_info self;
  if (mkdeps *deps = cpp_get_deps(parse_in); deps && dladdr(&registered, &self))
    deps_add_dep(deps, self.dli_fname);
}

void forbid_inlining(void * /*event*/, void * /*data*/) {
  cgraph_node *node = nullptr;
  FOR_EACH_DEFINED_FUNCTION(node) {
    tree attributes = DECL_ATTRIBUTES(node->decl);
    if (lookup_attribute(attribute_name, attributes) &&
        !lookup_attribute("always_inline", attributes))
      DECL_UNINLINABLE(node->decl) = true;
  }
}

} // namespace

void gcc_front_end_extend(const plugin_name_args *plugin, const gcc_front_end_request *request) {
  registered = request;
  register_callback(plugin->base_name, PLUGIN_ATTRIBUTES, add_attribute, nullptr);
  /* The one event that -E raises too. */
  register_callback(plugin->base_name, PLUGIN_PRAGMAS, extend_preprocessor, nullptr);
  register_callback(plugin->base_name, PLUGIN_ALL_IPA_PASSES_START, forbid_inlining, nullptr);
}

void gcc_function_visit_attribute_arguments(void (*visit)(const char *text, void *data),
                                            void *data) {
  auto_vec<tree> newest_first;
  for (tree attribute = DECL_ATTRIBUTES(cfun->decl);
       (attribute = lookup_attribute(attribute_name, attribute)); attribute = TREE_CHAIN(attribute))
    newest_first.safe_push(attribute);
  while (!newest_first.is_empty())
    for (tree list = TREE_VALUE(newest_first.pop()); list; list = TREE_CHAIN(list))
      if (const char *text = string_of(TREE_VALUE(list))) visit(text, data);
}
