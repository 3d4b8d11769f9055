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

void prepare_functions(void * /*event*/, void * /*data*/) {
  /* The objects have had their turn, and cannot be changed. */
  if (in_lto_p) return;
  cgraph_node *node = nullptr;
  FOR_EACH_DEFINED_FUNCTION(node) {
    registered->prepare_function(reinterpret_cast<gcc_declaration>(node->decl));
  }
}

tree declared(gcc_declaration function) { return reinterpret_cast<tree>(function); }

} // namespace

void gcc_front_end_extend(const plugin_name_args *plugin, const gcc_front_end_request *request) {
  registered = request;
  register_callback(plugin->base_name, PLUGIN_ATTRIBUTES, add_attribute, nullptr);
  /* The one event that -E raises too. */
  register_callback(plugin->base_name, PLUGIN_PRAGMAS, extend_preprocessor, nullptr);
  register_callback(plugin->base_name, PLUGIN_ALL_IPA_PASSES_START, prepare_functions, nullptr);
}

const char *gcc_declaration_name(gcc_declaration function) {
  tree name = DECL_NAME(declared(function));
  if (!name) return "";
  /* An OpenMP region is called after its function's symbol, as in relax_._omp_fn.0. */
  const char *text = IDENTIFIER_POINTER(name), *suffix = strchr(text, '.');
  symtab_node *whole = suffix ? symtab_node::get_for_asmname(get_identifier_with_length(
                                    text, static_cast<size_t>(suffix - text)))
                              : nullptr;
  return whole && DECL_NAME(whole->decl) ? IDENTIFIER_POINTER(DECL_NAME(whole->decl)) : text;
}

bool gcc_declaration_has_attribute(gcc_declaration function) {
  return lookup_attribute(attribute_name, DECL_ATTRIBUTES(declared(function)));
}

void gcc_declaration_add_attribute(gcc_declaration function, const char *text) {
  auto length = static_cast<unsigned>(strlen(text) + 1);
  tree argument = build_string(length, text);
  TREE_TYPE(argument) = build_array_type_nelts(char_type_node, length);
  tree &attributes = DECL_ATTRIBUTES(declared(function));
  attributes =
      tree_cons(get_identifier(attribute_name), build_tree_list(NULL_TREE, argument), attributes);
}

void gcc_declaration_forbid_inlining(gcc_declaration function) {
  if (!lookup_attribute("always_inline", DECL_ATTRIBUTES(declared(function))))
    DECL_UNINLINABLE(declared(function)) = true;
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
